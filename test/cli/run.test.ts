import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, createProject } from '../support/project.js';
import { LEAKY } from './samples.js';

test.each([
  ['no findings', 'node clean.js', '', 0],
  ['findings', 'node app.js', '', 10],
  ['findings that do not count', 'node app.js', '--fail-on never', 0],
  ['findings that are accepted', 'node app.js', '--baseline b.json --update-baseline', 0],
  ['a failing command, whatever it found', 'node app.js; exit 7', '', 7],
  ['nothing watched', 'exit 0', '--fail-on never', 2],
  ['a failing command that was not watched', 'exit 1', '', 1],
])('writes the reports and exits as it should for %s', async (_name, script, flags, status) => {
  const project = createProject(LEAKY);
  const result = await project.run(['sh', '-c', script], { flags: flags.split(' ').filter(Boolean) });
  expect(result).toMatchObject({ status, stdout: '' });
  expect(project.report().findings).toMatchObject([
    { rule: script.includes('app.js') ? 'insecure-compare' : 'untested-compare' },
  ]);
});

test("passes input, output and arguments through, and leaves the command's flags alone", async () => {
  const echo = `console.error('to stderr'); console.log(process.argv.slice(2).join('|')); process.stdin.pipe(process.stdout);`;
  const args = ['--out', 'a b', '--', '$HOME', '--help'];
  const project = createProject({ 'echo.js': echo });
  const { stdout, stderr } = await project.eqtrace(['run', 'node', 'echo.js', ...args], { input: '\x1b[31mred' });
  expect(stdout).toBe(`${args.join('|')}\n\x1b[31mred`);
  expect(stderr).toMatch(/^to stderr\n/);
});

test('leaves a shared pipe blocking, as programs other than Node expect it', async () => {
  const writer = `sleep 1; head -c 1000000 /dev/zero`;
  const pipeline = `node "$0" run -- sh -c '${writer}' | (sleep 2; wc -c)`;
  expect((await createProject().exec(['sh', '-c', pipeline, CLI])).stdout.trim()).toBe('1000000');
});

test.each([
  ['no-such-command', 'cannot start "no-such-command": no such command'],
  ['./package.json', 'not an executable file'],
  ['npm test', 'needs a shell'],
  ['', 'cannot start ""'],
])('%j cannot be started: status 2, and nothing is left behind', async (program, message) => {
  const project = createProject({ 'temp/.keep': '' });
  const TMPDIR = path.join(project.dir, 'temp');
  const result = await project.run([program], { env: { TMPDIR } });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(fs.readdirSync(TMPDIR)).toEqual(['.keep']);
});

test.each([
  [['API_TOKEN=Vt47-right', 'npm', 'test'], 'cannot start "API_TOKEN=…"', 'NAME=value eqtrace run'],
  [['deploy --token Vt47-right'], 'cannot start "deploy …"', 'needs a shell'],
  [[`KEY=Vt47-right${'/x'.repeat(3000)}`], 'ENAMETOOLONG', 'NAME=value eqtrace run'],
])('the error for a command that cannot start shows no value: %#', async (command, cause, hint) => {
  const { status, stderr } = await createProject().run(command);
  expect([status, stderr.includes(cause), stderr.includes(hint)], stderr).toEqual([2, true, true]);
  expect(stderr).not.toContain('Vt47');
});

test.skipIf(process.platform !== 'linux')("extra descriptors reach the command, and none of Node's own", async () => {
  const project = createProject({ input: 'from a file\n' });
  const command = `sh -c 'cat <&4 >&3; echo to a pipe >&7; ls /proc/$$/fd >&3'`;
  const through = async (wrapper) => {
    const { stdout } = await project.exec([
      'sh',
      '-c',
      `${wrapper} ${command} 3>log 4<input 7>&1 >/dev/null | cat`,
      CLI,
    ]);
    return stdout + project.read('log');
  };
  const plain = await through('');
  expect(plain).toMatch(/^to a pipe\nfrom a file\n0\n/);
  expect(await through('node "$0" run --')).toBe(plain);
});

test.each([[['KEY=Vt47-right', 'run']], [['run', '--token=Vt47-right', 'npm']]])(
  'the complaint about %j shows no value',
  async (args) => {
    const { status, stderr } = await createProject().eqtrace(args);
    expect([status, /unknown \w+ '[\w-]+=…'/.test(stderr), stderr.includes('Vt47')], stderr).toEqual([2, true, false]);
  },
);
