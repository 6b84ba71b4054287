import path from 'node:path';
import { expect, test } from 'vitest';
import { coverageWith, writeRun } from '../recorder/samples.js';
import { CLI, createProject } from '../support/project.js';
import { LEAKY, TEST_COMMAND } from './samples.js';

test('prints the test files that touched a secret, relative to the working folder', async () => {
  const project = createProject(LEAKY);
  await project.run(TEST_COMMAND);
  const stdout = 'test/first.test.js\ntest/second.test.js\n';
  expect(await project.eqtrace(['tests'])).toMatchObject({ status: 0, stdout, stderr: '' });
  const inside = await project.eqtrace(['tests'], { cwd: path.join(project.dir, 'test') });
  expect(inside.stdout).toBe('first.test.js\nsecond.test.js\n');
});

test.each([
  ['no run', undefined, { status: 2, stdout: '', stderr: expect.stringContaining('no run is recorded') }],
  ['an incomplete run', { fault: 'Nothing was watched.' }, { status: 2, stdout: '' }],
  ['no such file', { files: [] }, { status: 0, stdout: '', stderr: expect.stringContaining('no test file') }],
  ['odd names', { files: ['-x.js', 'a\nb.js'] }, { status: 0, stdout: './-x.js\na\\nb.js\n' }],
])('with %s', async (_name, run, result) => {
  const project = createProject();
  const coverage = coverageWith({ secretTestFiles: run?.files ?? [] });
  if (run) writeRun(path.join(project.dir, 'out'), [], { coverage, fault: run.fault });
  expect(await project.eqtrace(['tests', '--out', 'out'])).toMatchObject(result);
});

test.for([
  ['>/dev/full', { stdout: '2\n', stderr: expect.stringContaining('cannot write the list (ENOSPC)') }],
  ['| true', { stdout: '0\n', stderr: '' }],
])('a list that is sent to "%s"', async ([target, result]) => {
  const project = createProject();
  writeRun(path.join(project.dir, 'out'), [], { coverage: coverageWith({ secretTestFiles: ['a.test.js'] }) });
  const script = `exec 3>&1; { node "$0" tests --out out; echo $? >&3; } ${target}`;
  expect(await project.exec(['sh', '-c', script, CLI])).toMatchObject(result);
});
