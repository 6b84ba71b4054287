import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { observedIn } from '../support/findings.js';
import { CLI, createProject } from '../support/project.js';
import { LEAKY, TEST_COMMAND } from './samples.js';

const OUT = { flags: ['--out', 'out'] };
const filesIn = ({ dir }) => fs.readdirSync(path.join(dir, 'out'), { recursive: true }).sort();

test("a run replaces eqtrace's earlier output and deletes nothing else", async () => {
  const others = { 'out/notes.txt': 'mine', 'out/recordings/eqtrace-mine.appmap.json': 'mine' };
  const project = createProject({ ...LEAKY, ...others });
  await project.run(TEST_COMMAND, OUT);
  const earlier = filesIn(project).filter((file) => /-\d{4}-/.test(file));
  await project.run(['node', 'clean.js'], OUT);

  expect(earlier).toHaveLength(3);
  expect(filesIn(project).filter((file) => earlier.includes(file))).toEqual([]);
  for (const file of Object.keys(others)) expect(project.read(file)).toBe('mine');
  expect(observedIn(project.report('out'))).toEqual([]);
});

test.each([
  ['its command is missing', {}, [], 'no-such-command'],
  ['its configuration is bad', { 'appmap.yml': 'eqtrace: { tsets: [] }' }, [], 'node'],
  ['its baseline is bad', { 'b.json': '{' }, ['--baseline', 'b.json'], 'node'],
])('no earlier report survives a run that fails because %s', async (_name, files, flags, program) => {
  const project = createProject(LEAKY);
  await project.run(['node', 'clean.js'], OUT);
  project.write(files);
  const result = await project.run([program, 'clean.js', 'greet'], { flags: [...OUT.flags, ...flags] });
  expect(result).toMatchObject({ status: 2, stdout: '' });
  expect(filesIn(project)).toEqual(['recordings']);
});

test.each([
  ['a file', { out: '' }, ''],
  ['blocked by a file called recordings', { 'out/recordings': '' }, ''],
  ['out of space', {}, 'ulimit -f 0;'],
])('an output folder that is %s is refused before the command runs', async (_name, files, limit) => {
  const project = createProject({ ...LEAKY, ...files });
  const result = await project.exec(['sh', '-c', `${limit} node "$0" run --out out -- node clean.js greet`, CLI]);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('cannot be written') });
});

test.each([
  ['the recordings', 'rmdir out/recordings; touch out/recordings'],
  ['anything', 'rm -r out; touch out'],
])('a run that cannot write %s at its end is status 2, not clean', async (_name, sabotage) => {
  const { status, stderr } = await createProject(LEAKY).run(['sh', '-c', `node clean.js; ${sabotage}`], OUT);
  expect(status).toBe(2);
  expect(stderr).toContain('cannot be written');
  expect(stderr).not.toMatch(/eqtrace: clean/i);
});

test('the command may remove the output folder', async () => {
  const project = createProject(LEAKY);
  expect((await project.run(['sh', '-c', 'rm -r out; node app.js'], OUT)).status).toBe(10);
  expect(project.report('out').findings).toHaveLength(1);
});

test('a disk that fills up while the reports are written is status 2, and leaves none of them', async () => {
  const project = createProject({ 'clean.js': LEAKY['clean.js'] });
  // Room for the journal and the recordings, and not for the longest reports.
  const script = 'ulimit -f 16; node "$0" run --out out -- node clean.js greet';
  const result = await project.exec(['sh', '-c', script, CLI]);
  expect(result).toMatchObject({
    status: 2,
    stdout: 'hello\n',
    stderr: expect.stringMatching(/report\.\w+: cannot be written/),
  });
  expect(fs.readdirSync(path.join(project.dir, 'out'))).toEqual(['recordings']);
});
