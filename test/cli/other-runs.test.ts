/** Runs that share an output folder. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { observedIn } from '../support/findings.js';
import { AGENT, CLI, createProject } from '../support/project.js';
import { LEAKY } from './samples.js';

const FILES = {
  ...LEAKY,
  'other/auth.js': LEAKY['auth.js'],
  'other/app.js': LEAKY['app.js'],
  /** Says that it has begun, and lasts until the file that it is given exists. */
  'wait.js': `const fs = require('node:fs'); console.log('begun');
    setInterval(() => fs.existsSync(process.argv[2]) && process.exit(), 20);`,
};
const BOTH = ['auth.js', 'other/auth.js'];
const LOST = /replaced a report in tmp\/appmap\/eqtrace with 1 finding that it did not see again/;
const filesOf = (project) =>
  observedIn(project.report())
    .map(({ site }) => site.file)
    .sort();
const inSequence = (project, script) =>
  project.exec(['sh', '-c', script, CLI], { env: { NODE_OPTIONS: `--require ${AGENT}` } });

test('a run keeps all that ended while it was under way', async () => {
  const project = createProject(FILES);
  const slow = project.start(['node', CLI, 'run', '--', 'node', 'wait.js', 'go']);
  await new Promise((resolve) => slow.child.stdout.once('data', resolve));
  await project.run(['node', 'app.js']);
  await project.run(['node', 'other/app.js']);
  project.write({ go: '' });
  expect(await slow.done).toMatchObject({ status: 10, stderr: expect.stringContaining('also cover 2 other runs') });
  expect([filesOf(project), project.report().coverage.processes]).toEqual([BOTH, 3]);
});

test('runs that end at the same moment are all in the last report', async () => {
  const project = createProject(FILES);
  const runs = ['app.js', 'other/app.js', 'clean.js'].map((file) =>
    project.start(['node', CLI, 'run', '--', 'node', '--require', `./${file}`, 'wait.js', 'go']),
  );
  await Promise.all(runs.map(({ child }) => new Promise((resolve) => child.stdout.once('data', resolve))));
  project.write({ go: '' });
  await Promise.all(runs.map(({ done }) => done));
  expect([filesOf(project), project.report().coverage.processes, project.report().faults]).toEqual([BOTH, 3, []]);
  expect(fs.readdirSync(project.out).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('a lock that a killed run left is taken over', async () => {
  const project = createProject(FILES);
  const lock = path.join(project.out, '.eqtrace.lock');
  fs.mkdirSync(lock, { recursive: true });
  fs.utimesSync(lock, 1, 1);
  expect([(await project.run(['node', 'app.js'])).status, fs.existsSync(lock)]).toEqual([10, false]);
});

test('a run reports what the runs inside it found', async () => {
  const project = createProject(FILES);
  const inner = 'node "$0" run --fail-on never -- node';
  const { status } = await project.run(['sh', '-c', `${inner} app.js && ${inner} other/app.js`, CLI]);
  expect([status, filesOf(project), project.report().faults]).toEqual([10, BOTH, []]);
});

test('a run inside it with another output folder is a blind spot', async () => {
  const project = createProject(FILES);
  await project.run(['sh', '-c', 'node clean.js; node "$0" run --fail-on never --out inner -- node app.js', CLI]);
  expect(project.report().coverage.blindSpots).toContainEqual({
    kind: 'file',
    message: expect.stringMatching(/reports it in inner\.$/),
  });
});

test('a later run says that it replaced a finding, unless it saw it again or its file was edited', async () => {
  const project = createProject(FILES);
  const stderrOf = async (file) => (await project.run(['node', file])).stderr;
  await stderrOf('app.js');
  expect(await stderrOf('app.js')).not.toContain('replaced');
  expect(await stderrOf('other/app.js')).toMatch(LOST);
  project.write({ 'other/auth.js': 'exports.check = () => false;' });
  expect(await stderrOf('other/app.js')).not.toContain('replaced');
});

test('consecutive processes under one NODE_OPTIONS make one report, whatever idles between them', async () => {
  const project = createProject(FILES);
  const script = 'node -e 0; node app.js; node -e 1; node other/app.js; node clean.js; node -e 2';
  for (const time of ['first', 'again']) {
    const { stderr } = await inSequence(project, script);
    expect([filesOf(project), project.report().outcome], time).toEqual([BOTH, 'failed']);
    expect(stderr).not.toContain('replaced');
  }
  expect((await inSequence(project, 'node "$0" scan --fail-on never tmp/appmap/eqtrace')).status).toBe(0);
  expect(project.report()).toMatchObject({ outcome: 'passed', coverage: { processes: 3 } });
});

test('a step of a sequence goes when its code changes, or after a long pause', async () => {
  const project = createProject(FILES);
  await inSequence(project, 'node app.js; node other/app.js');
  project.write({ 'auth.js': 'exports.check = () => false;' });
  await inSequence(project, 'node clean.js');
  expect(project.report().findings).toMatchObject([{ rule: 'insecure-compare', site: { file: 'other/auth.js' } }]);

  const recordings = path.join(project.out, 'recordings');
  for (const name of fs.readdirSync(recordings)) fs.utimesSync(path.join(recordings, name), 1, 1);
  expect((await inSequence(project, 'node app.js')).stderr).toMatch(LOST);
  expect(filesOf(project)).toEqual([]);
});
