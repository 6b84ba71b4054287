import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

const KEY = 'Zq8v1LmT4xw9RkB2';
const auth = ({ key = KEY, above = '', below = '' } = {}) => `${above}
// @label secret
function apiKey() {
  return '${key}';
}
exports.check = function check(given) {
  const isKey = given === apiKey();
  ${below}
  return isKey;
};
`;
const testFile = (body) => `require('node:test')('runs', () => { ${body} });\n`;
const FILES = {
  'auth.js': auth(),
  'test/auth.test.js': testFile("require('../auth.js').check(['a', 'wrong', 'guess'].join('-'));"),
  'test/other.test.js': testFile("require('../auth.js');"),
};

const run = (project, ...flags) => project.run(['node', '--test'], { flags: ['--baseline', 'base.json', ...flags] });

async function adopted() {
  const project = createProject(FILES);
  expect(await run(project, '--update-baseline')).toMatchObject({ status: 0 });
  expect(JSON.parse(project.read('base.json')).findings).toMatchObject([{ file: 'auth.js', function: 'check' }]);
  return project;
}

test('a finding stays accepted when its lines move, its secret changes and the checkout moves', async () => {
  const baseline = (await adopted()).read('base.json');
  const changed = auth({ key: 'h7Nc3PdY6sG0uJe5', above: '\n\n// Three new lines.\n' });
  const moved = createProject({ ...FILES, 'auth.js': changed, 'base.json': baseline }, { name: 'another checkout' });
  expect(await run(moved)).toMatchObject({ status: 0, stderr: expect.stringContaining('No new findings; 1 accepted') });
  expect(moved.report().findings).toMatchObject([{ site: { line: 10 }, accepted: { by: 'baseline' } }]);

  await run(moved, '--update-baseline');
  expect(moved.read('base.json')).toBe(baseline);
  expect(baseline).not.toContain(KEY);
});

test('a second, identical comparison is new', async () => {
  const project = await adopted();
  project.write({ 'auth.js': auth({ below: 'if (given === apiKey()) return true;' }) });
  expect(await run(project)).toMatchObject({ status: 10 });
  expect(project.report().findings.map(({ site, failing }) => [site.line, failing])).toEqual([
    [7, false],
    [8, true],
  ]);
});

test('an entry that no longer occurs is reported, and an update removes it', async () => {
  const project = await adopted();
  project.write({ 'auth.js': 'exports.check = () => false;' });
  const { status, stderr } = await run(project);
  expect(status).toBe(0);
  expect(stderr).toMatch(/1 baseline entry no longer occurs.*\n.*auth\.js {2}given === apiKey\(\)/);
  await run(project, '--update-baseline');
  expect(JSON.parse(project.read('base.json')).findings).toEqual([]);
});

test('a subset neither reports nor removes the entries that it did not reach', async () => {
  const project = await adopted();
  const baseline = project.read('base.json');
  const subset = ['--tests', 'test/other.test.js'];
  expect(await run(project, ...subset)).toMatchObject({ status: 0, stderr: expect.not.stringContaining('no longer') });
  expect(project.report().findings).toMatchObject([{ rule: 'untested-compare', accepted: { by: 'baseline' } }]);
  await run(project, ...subset, '--update-baseline');
  expect(project.read('base.json')).toBe(baseline);
});

test('a scan of the recordings honours the baseline of the run', async () => {
  const project = await adopted();
  const scan = (...flags) => project.eqtrace(['scan', project.out, '--out', 'merged', ...flags]);
  expect(await scan()).toMatchObject({ status: 10 });
  expect(await scan('--baseline', 'base.json')).toMatchObject({ status: 0 });
});

test('a malformed baseline stops the command before it starts', async () => {
  const project = createProject({ 'base.json': '{\n  "version": 1\n  "findings": []\n}' });
  expect(await project.run(['node', '-p', '1'], { flags: ['--baseline', 'base.json'] })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('base.json:3:3: not valid JSON'),
  });
});
