import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { AGENT, createProject } from '../support/project';
import { applicationFiles, placesOf } from './support/application';

const CHECK = `require('./src/auth.js').checkKey('a-wrong-guess');`;
const FOUND = ['src/auth.js:12'];
const withoutFrames = (text) => text.replace(/^\s+at .*\n/gm, '');

test.for([
  ['a syntax error', 'main.cjs', 'const a = 1;\nif (a === "x" {\n}'],
  ['a syntax error in a module', 'main.mjs', 'export const a = 1;\nif (a === "x" {\n}'],
  ['an error that only V8 sees', 'main.cjs', 'let a = "x" === module.id;\n/(?<n>.)(?<n>.)/;'],
  ['a syntax error on a line with a comparison', 'main.cjs', 'let a; a === module.id; let a;'],
  ['an invalid target on a line with a comparison', 'main.mjs', 'let a; a === import.meta.url; break;'],
  ['a missing export', 'main.mjs', 'import { nothing } from "node:fs";\nnothing === "x";'],
  ['an uncaught error', 'main.cjs', 'if (module.id !== "x")\n  throw new Error("no");'],
])('%s is reported as Node reports it', async ([, file, code]) => {
  const project = createProject({ [file]: code });
  const plain = await project.exec(['node', file]);
  const watched = await project.run(['node', file]);
  expect([plain.status, watched.status]).toEqual([1, 1]);
  expect(withoutFrames(watched.stderr)).toContain(withoutFrames(plain.stderr));
});

test.for([
  ['by two flags', ['--require', AGENT, '--import', AGENT], ''],
  ['by a flag and from a copy', ['--require', AGENT], `require('./copy/agent.js');`],
])('an agent that is loaded twice, %s, works once', async ([, flags, first]) => {
  const project = createProject({ ...applicationFiles(), 'main.js': first + CHECK });
  fs.cpSync(path.dirname(AGENT), path.join(project.dir, 'copy'), { recursive: true });
  const command = ['node', ...flags, 'main.js'];
  for (const run of [() => project.exec(command), () => project.run(command)]) {
    expect((await run()).stderr.match(/insecure-compare/g)).toHaveLength(1);
    expect([project.report().coverage.processes, placesOf(project.report())]).toEqual([1, FOUND]);
  }
});

test('the bare agent leaves input, output and status alone, and keeps no process alive', async () => {
  const main = `${CHECK} process.stdin.pipe(process.stdout); process.exitCode = 3;
    process.on('beforeExit', () => console.log(process.getActiveResourcesInfo().filter((name) => !/Pipe/.test(name))));`;
  const project = createProject({ ...applicationFiles(), 'main.js': main });
  const result = await project.exec(['node', 'main.js'], {
    input: 'text ',
    env: { NODE_OPTIONS: `--require=${AGENT}` },
  });
  expect(result).toMatchObject({ status: 3, stdout: 'text []\n' });
  expect(placesOf(project.report())).toEqual(FOUND);
});

test('a terminal stays a terminal, so that colours pass', async ({ skip }) => {
  if (process.platform !== 'linux') skip('It needs the script command of util-linux.');
  const main = `console.log([0, 1, 2].map(require('tty').isatty).join(), 42);`;
  const project = createProject({ 'main.js': main });
  const command = `node ${path.join(path.dirname(AGENT), 'cli.js')} run -- node main.js`;
  const env = { TERM: 'xterm-256color', FORCE_COLOR: undefined, CI: undefined };
  const { stdout } = await project.exec(['script', '--quiet', '--command', command, '/dev/null'], { env });
  expect(stdout).toContain('true,true,true \x1b[33m42');
});

const ENDINGS = {
  'calls process.exit': 'process.exit(0)',
  throws: 'throw new Error("no")',
  aborts: 'process.abort()',
  'is killed with SIGKILL': 'process.kill(process.pid, "SIGKILL")',
};

test.for(Object.keys(ENDINGS))('a finding outlives a process that %s', async (ending) => {
  const project = createProject({ ...applicationFiles(), 'main.js': CHECK + ENDINGS[ending] });
  const { status, signal } = await project.exec(['node', 'main.js']);
  await project.run(['node', 'main.js']);
  expect(placesOf(project.report())).toEqual(FOUND);

  fs.rmSync(project.out, { recursive: true });
  expect(await project.exec(['node', '--require', AGENT, 'main.js'])).toMatchObject({ status, signal });
  expect(placesOf(project.report())).toEqual(FOUND);
});

test('a finding outlives a worker that is terminated', async () => {
  const project = createProject({
    ...applicationFiles(),
    'worker.js': `${CHECK} require('node:worker_threads').parentPort.postMessage('done'); for (;;);`,
    'main.js': `const worker = new (require('node:worker_threads').Worker)('./worker.js'); worker.on('message', () => worker.terminate());`,
  });
  expect((await project.run(['node', 'main.js'])).status).toBe(10);
  expect(placesOf(project.report())).toEqual(FOUND);
});
