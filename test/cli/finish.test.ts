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

test('the bare agent says so if it cannot write', async () => {
  const result = await createProject(LEAKY).exec(BARE, { env: { EQTRACE_OUT: 'app.js/out' } });
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('cannot be written') });
});
