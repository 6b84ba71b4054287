import { once } from 'node:events';
import { expect, test } from 'vitest';
import { CLI, createProject } from '../support/project.js';
import { LEAKY } from './samples.js';

const WAITING = `require('./app.js'); setInterval(() => {}, 1000); console.log('ready');`;

/** SIGUSR2 ends it. eqtrace relays signals in order, so any repeat of an earlier one has arrived by then. */
const COUNTING = `for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => console.log(name));
process.on('SIGUSR2', () => setImmediate(process.exit, 5));
${WAITING}`;

/** Starts eqtrace as a shell starts a job, in a process group of its own, and waits for the command. */
async function startJob(script) {
  const project = createProject({ ...LEAKY, 'job.js': script });
  const job = project.start([process.execPath, CLI, 'run', '--', 'node', 'job.js'], { detached: true });
  await once(job.child.stdout, 'data');
  const send = (signal, target) => process.kill(target === 'the group' ? -job.child.pid : job.child.pid, signal);
  return { ...job, project, send };
}

test.each([
  ['SIGINT', 'the group'],
  ['SIGINT', 'eqtrace'],
  ['SIGTERM', 'the group'],
  ['SIGTERM', 'eqtrace'],
])('%s to %s reaches the command once', async (signal, target) => {
  const { child, done, send } = await startJob(COUNTING);
  send(signal, target);
  await once(child.stdout, 'data');
  send('SIGUSR2', 'eqtrace');
  expect(await done).toMatchObject({ status: 5, stdout: `ready\n${signal}\n` });
});

test.each([
  ['SIGINT', 'the group'],
  ['SIGTERM', 'eqtrace'],
  ['SIGHUP', 'eqtrace'],
])('after %s to %s, the reports are written and eqtrace dies of it too', async (signal, target) => {
  const { done, project, send } = await startJob(WAITING);
  send(signal, target);
  expect(await done).toMatchObject({ status: null, signal });
  expect(project.report().findings).toHaveLength(1);
});

test.each(['KILL', 'PIPE'])('a command that dies of SIG%s ends eqtrace the same way', async (name) => {
  const project = createProject(LEAKY);
  expect((await project.run(['sh', '-c', `node app.js; kill -${name} $$`])).signal).toBe(`SIG${name}`);
  expect(project.report().findings).toHaveLength(1);
});
