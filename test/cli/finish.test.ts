import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { AGENT, createProject } from '../support/project.js';
import { LEAKY } from './samples.js';

const BARE = ['node', '--require', AGENT, 'app.js'];

test('the bare agent writes what run writes, and leaves the status and the output alone', async () => {
  const project = createProject(LEAKY);
  await project.run(['node', 'app.js']);
  const result = await project.exec(BARE, { env: { EQTRACE_OUT: 'bare' } });
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('auth.js:4') });
  expect(project.report('bare').findings).toEqual(project.report().findings);
  expect((await project.eqtrace(['scan', 'bare'])).status).toBe(10);
});

test.each([
  ['its output folder is under a file', 'EQTRACE_OUT=app.js/out', 'cannot be written'],
  ['no file can grow', 'ulimit -f 0;', 'cannot write temporary files'],
  ['the reports do not fit', 'ulimit -f 16;', 'cannot be written'],
])('if %s, the bare agent says so and keeps the status', async (_name, limit, message) => {
  const project = createProject({ ...LEAKY, 'app.js': `${LEAKY['app.js']}console.log('ran'); process.exitCode = 4;` });
  const result = await project.exec(['sh', '-c', `${limit} "$@"`, 'sh', ...BARE]);
  expect(result).toMatchObject({ status: 4, stdout: 'ran\n', stderr: expect.stringContaining(message) });
  expect(fs.existsSync(path.join(project.out, 'report.json'))).toBe(false);
});

test.each([
  ['throws', 'throw new Error("no")', { commandStatus: 1 }],
  ['rejects', 'Promise.reject(new Error("no"))', { commandStatus: 1 }],
  ['sets its status', 'process.exitCode = 3', { commandStatus: 3 }],
  ['exits', 'process.exit(4)', { commandStatus: 4 }],
  ['fails as it exits', 'process.on("exit", () => (process.exitCode = 5))', { commandStatus: 5 }],
  ['throws as it exits', 'process.on("exit", () => { throw new Error("no"); })', { commandStatus: 1 }],
  ['gets SIGTERM', 'process.kill(process.pid); for (;;);', { faults: [expect.stringContaining('was killed')] }],
  ['gets SIGKILL', 'process.kill(process.pid, "SIGKILL")', { faults: [expect.stringContaining('was killed')] }],
])('the bare agent does not call a process clean that %s', async (_name, ending, told) => {
  const project = createProject({ 'app.js': ending });
  expect((await project.exec(BARE)).stderr).toContain('Incomplete run');
  expect(project.report()).toMatchObject({ outcome: 'incomplete', ...told });
});
