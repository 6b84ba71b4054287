import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { createProject } from '../support/project.js';

test.each([[[]], [['run']], [['scan']], [['tests']]])('%j --help has an example', async (command) => {
  const { status, stdout } = await createProject().eqtrace([...command, '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples?:\\n.*eqtrace ${command[0] ?? 'run'}`));
});

test('--version', async () => {
  expect(await createProject().eqtrace(['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test.each([
  [[], 'Usage: eqtrace'],
  [['rnu'], 'Did you mean run?'],
  [['run'], "missing required argument 'command'"],
  [['scan'], "missing required argument 'path'"],
  [['run', '--basline', 'b.json', '--', 'node'], 'Did you mean --baseline?'],
  [['scan', '.', '--fail-on', 'fatal'], 'error, warning, never'],
  [['scan', '.', '--update-baseline'], '--baseline FILE'],
  [['run', '--test-name', '(', '--', 'node'], '--test-name'],
  [['scan', '--\x1b[2J'], '--\\u001b[2J'],
])('%j is a usage error', async (args, message) => {
  const result = await createProject().eqtrace(args);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
