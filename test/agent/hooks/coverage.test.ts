import { expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { expectBothFindings, projectFiles } from '../support/application';
import { SET_UPS } from '../support/set-ups';

const C8 = ['c8', '--reporter=json', '--include=src/**'];
const JEST = ['--coverage', '--coverageReporters=json'];
const VITEST = ['--coverage', '--coverage.reporter=json'];

test.for([
  ['c8', 'Mocha', C8, []],
  ['c8', 'node:test with ES modules', C8, []],
  ['c8', 'tsx with CommonJS', C8, []],
  ['c8', 'tsx with ES modules', C8, []],
  ['Babel', 'Jest in band', [], JEST],
  ['V8', 'Jest with ts-jest', [], [...JEST, '--coverageProvider=v8']],
  ['V8', 'Vitest in forks', [], VITEST],
  ['Istanbul', 'Vitest in threads', [], [...VITEST, '--coverage.provider=istanbul']],
])('%s coverage of %s stays the same', async ([, name, before, after]) => {
  const { runner, style, files, command } = SET_UPS[name];
  const project = createProject({ ...projectFiles(runner, style), ...files });
  const covered = () => JSON.parse(project.read('coverage/coverage-final.json'));

  await project.exec([...before, ...command, ...after]);
  const plain = covered();
  expect(Object.keys(plain)).toHaveLength(2);
  project.write({ 'coverage/coverage-final.json': {} });
  expectBothFindings(project, await project.run([...before, ...command, ...after]), style);
  expect(covered()).toEqual(plain);
});

test("node:test's own coverage stays the same", async () => {
  const project = createProject(projectFiles('node:test'));
  const command = ['node', '--test', '--experimental-test-coverage', '--test-reporter=tap'];
  const table = ({ stdout }) => stdout.slice(stdout.indexOf('start of coverage report'));
  const plain = table(await project.exec(command));
  expect(plain).toContain('auth.js');
  expect(table(await project.run(command))).toBe(plain);
});
