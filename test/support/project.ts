import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CLI = path.join(ROOT, 'dist/cli.js');
export const AGENT = path.join(ROOT, 'dist/agent.js');
export const TOOLS = path.join(ROOT, 'test/tools/node_modules');

/** The environment of a user's shell: nothing of the runner or the CI service that runs these tests. */
const SHELL_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_(ENV|OPTIONS|PATH)$|EQTRACE_|GITHUB_|OTEL_|FORCE_COLOR|NO_COLOR|npm_)/.test(name),
  ),
);

/** Starts a command. `done` resolves to its status, signal and output. An `input` of null leaves its input open. */
export function start(command, { cwd, env = {}, input = '', ...options }) {
  const child = spawn(command[0], command.slice(1), { cwd, env: { ...SHELL_ENV, ...env }, ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => {});
  if (input !== null) child.stdin.end(input);
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
  return { child, done };
}

/**
 * A throw-away project with the given files, outside the checkout. It can load everything in test/tools, which is
 * linked into the folder above it. It is removed after the test, unless `keep` leaves that to the caller.
 * Everything in it runs on the given `node`.
 */
export function createProject(files = {}, { name = 'project', keep = false, node = process.execPath } = {}) {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'eqtrace-test-')));
  const dir = path.join(parent, name);
  const out = path.join(dir, 'tmp/appmap/eqtrace');
  fs.symlinkSync(TOOLS, path.join(parent, 'node_modules'));
  const programs = [path.join(dir, 'node_modules/.bin'), path.join(TOOLS, '.bin'), path.dirname(node)];
  const PATH = [...programs, process.env.PATH].join(path.delimiter);

  const project = {
    dir,
    out,
    write(more) {
      for (const [file, content] of Object.entries(more)) {
        const isText = typeof content === 'string' || Buffer.isBuffer(content);
        fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
        fs.writeFileSync(path.join(dir, file), isText ? content : JSON.stringify(content));
      }
    },
    read: (file) => fs.readFileSync(path.resolve(dir, file), 'utf8'),
    report: (folder = out) => JSON.parse(project.read(path.join(folder, 'report.json'))),
    start: (command, options = {}) => start(command, { cwd: dir, ...options, env: { PATH, ...options.env } }),
    /** Runs a command without eqtrace. */
    exec: (command, options) => project.start(command, options).done,
    eqtrace: (args, options) => project.exec([node, CLI, ...args], options),
    /** Runs a command under `eqtrace run`. */
    run: (command, { flags = [], ...options } = {}) => project.eqtrace(['run', ...flags, '--', ...command], options),
    remove: () => fs.rmSync(parent, { recursive: true, force: true }),
  };
  project.write({ 'package.json': { name: 'project', version: '1.0.0' }, ...files });
  if (!keep) onTestFinished(project.remove);
  return project;
}
