/** Takes the agent into child processes and worker threads, whatever environment they are given. */
import type { SpawnOptions } from 'node:child_process';
import type { WorkerOptions } from 'node:worker_threads';
import { isRunner } from '../../model/tools.js';
import { testForChild } from '../context/tests.js';
import { sourceFile } from '../files/source-file.js';
import { builtIn, isMainThread, whenLoaded } from '../host/built-ins.js';
import { entryPath } from '../host/entry.js';
import { fileExists, readText } from '../host/files.js';
import { attempt, flushJournal, leaveSign, reportBlindSpot } from '../host/journal.js';
import { apply, type Arguments, wrapCall, wrapConstructor } from '../host/patch.js';
import { basename, fileOf, join } from '../host/paths.js';
import { settings } from '../host/settings.js';
import { captureStack } from '../host/stack.js';
import { elementsOf, isObject } from '../host/values.js';
import { AS_OTHER_USER, isConfinedBy, UNDER_PERMISSION_MODEL } from '../session/confinement.js';
import type { Launch } from '../session/env-files.js';
import { type Inheritance, inheritanceIn, takeInheritance } from '../session/environment.js';
import { SESSION_VARIABLE, type Settings, SETTINGS_FILE } from '../session/files.js';
import { environmentFor } from '../session/launch.js';
import type { RuntimeUse } from '../session/runtimes.js';
import { mayReplayTasks, variablesForPackage } from '../session/task-runners.js';

const AGENT_FILE = join(host.folder, 'agent.js');
const WORKER_OPTION = `--require=${AGENT_FILE}`;
// Taken before user code runs.
const { getuid } = process;
const SESSION_OWNER = getuid?.();
const CALLER_DEPTH = 20;
const DOING = 'starting a process or thread';

/** What the process or thread that started this one passed on, if it was watched. */
export function inherit(): Inheritance | undefined {
  const inheritance = takeInheritance(process.env, AGENT_FILE);
  if (isMainThread) return inheritance;
  if (process.execArgv[0] === WORKER_OPTION) process.execArgv.shift();
  return (builtIn('worker_threads').getEnvironmentData(SESSION_VARIABLE) as Inheritance | undefined) ?? inheritance;
}

function inheritanceForChild(): Inheritance {
  return { folder: settings.folder, test: testForChild() };
}

function isRunFlag(arg: unknown): boolean {
  return typeof arg === 'string' && /^--run(?:=|$)/.test(arg);
}

/** A runner that starts another runtime, and not for the project's own code, may well hand it the tests. */
function isRunnerItself(): boolean {
  const packageAt = (script = ''): string | undefined => sourceFile(fileOf(script) ?? '').installedAs;
  return isRunner(packageAt(entryPath()) ?? '') && captureStack(CALLER_DEPTH).every(({ script }) => packageAt(script));
}

/** An `eqtrace run` inside this one has a session of its own. */
function isNestedRun(env: NodeJS.ProcessEnv): boolean {
  const folder = env[SESSION_VARIABLE] === undefined ? undefined : inheritanceIn(env)?.folder;
  if (folder === undefined) return false;
  const text = folder === settings.folder ? undefined : readText(join(folder, SETTINGS_FILE));
  if (text) leaveSign({ type: 'nested-run', outDir: (JSON.parse(text) as Settings).config.outDir });
  return true;
}

function childEnvironment(launch: Launch, given: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (isNestedRun(given)) return given;
  const { command, args } = launch;
  const inheritance = inheritanceForChild();
  const noteRuntime = ({ name, runsTests }: RuntimeUse): void =>
    leaveSign({ type: 'runtime', name, runsTests: !inheritance.test && (runsTests || isRunnerItself()) });
  const launcher = { agentFile: AGENT_FILE, inheritance, read: readText, exists: fileExists, noteRuntime };
  // With --run, Node only starts a shell.
  const loadsAgent = typeof command === 'string' && basename(command) === 'node' && !isRunFlag(args[0]);
  return environmentFor(launch, given, launcher, loadsAgent);
}

/** Names the blind spot, if the process must go without the agent. */
function isOutOfReach({ args }: Launch, { NODE_OPTIONS }: NodeJS.ProcessEnv, uid = getuid?.()): boolean {
  const isOtherUser = typeof uid === 'number' && uid !== 0 && uid !== SESSION_OWNER;
  const reason = isOtherUser ? AS_OTHER_USER : isConfinedBy(args, NODE_OPTIONS) ? UNDER_PERMISSION_MODEL : undefined;
  if (reason) reportBlindSpot('file', reason);
  return reason !== undefined;
}

function listOf(args: unknown): unknown[] {
  return Array.isArray(args) ? elementsOf(args, Infinity) : [];
}

/** Node passes on inherited properties too. */
function copyOf(given = process.env): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = {};
  for (const name in given) env[name] = given[name];
  return env;
}

function addToPairs(options: SpawnOptions & { file?: unknown; args?: unknown; envPairs?: string[] }): void {
  const pairs = (options.envPairs ?? []).map((pair) => [
    pair.slice(0, pair.indexOf('=', 1)),
    pair.slice(pair.indexOf('=', 1) + 1),
  ]);
  const env = Object.fromEntries(pairs) as NodeJS.ProcessEnv;
  const launch = { command: options.file, args: listOf(options.args).slice(1), cwd: options.cwd };
  if (isOutOfReach(launch, env, options.uid)) return;
  options.envPairs = Object.entries(childEnvironment(launch, env)).map(([name, value]) => `${name}=${value}`);
}

/** For `(command, args?, options?)` and `(command, options?)`. */
function addToOptions(args: Arguments, name: string): void {
  const hasList = name !== 'execSync' && (Array.isArray(args[1]) || args[1] === undefined || args[1] === null);
  const index = hasList ? 2 : 1;
  const options = (args[index] ?? {}) as SpawnOptions;
  // What Node refuses stays as it is.
  if (!isObject(options) || Array.isArray(options) || (args[index] === null && name === 'spawnSync')) return;
  const env = copyOf(options.env ?? undefined);
  const isLine = name === 'execSync' || (!hasList && Boolean(options.shell));
  const launch = {
    command: isLine ? 'sh' : args[0],
    args: isLine ? ['-c', args[0]] : listOf(args[1]),
    cwd: options.cwd,
  };
  if (!isOutOfReach(launch, env, options.uid)) args[index] = { ...options, env: childEnvironment(launch, env) };
}

/** For `process.execve(file, args?, env?)`, after which this process writes nothing more. */
function addToReplacement(args: Arguments): void {
  flushJournal();
  if (args[2] !== undefined && !isObject(args[2])) return;
  const env = copyOf(args[2] as NodeJS.ProcessEnv | undefined);
  const launch = { command: args[0], args: listOf(args[1]).slice(1) };
  if (!isOutOfReach(launch, env)) args[2] = childEnvironment(launch, env);
}

/** A worker inherits the preloads of its process, unless it is given its own environment or flags. */
function addToWorker(args: Arguments): void {
  const options = (args[1] ?? {}) as WorkerOptions;
  if (isObject(options.env))
    args[1] = { ...options, env: childEnvironment({ command: 'node', args: [] }, options.env as NodeJS.ProcessEnv) };
  else if (Array.isArray(options.execArgv)) args[1] = { ...options, execArgv: [WORKER_OPTION, ...options.execArgv] };
}

function hookProcesses(): void {
  const childProcess = builtIn('child_process');
  wrapCall(childProcess.ChildProcess.prototype, 'spawn', (spawn, self, args) => {
    attempt(DOING, () => addToPairs(args[0] as object));
    return apply(spawn, self, args);
  });
  for (const name of ['spawnSync', 'execFileSync', 'execSync']) {
    wrapCall(childProcess, name, (spawn, self, args) => {
      attempt(DOING, () => addToOptions(args, name));
      return apply(spawn, self, args);
    });
  }
}

function hookWorkers(): void {
  const workerThreads = builtIn('worker_threads');
  const { setEnvironmentData } = workerThreads;
  wrapConstructor(workerThreads, 'Worker', (construct, args) => {
    attempt(DOING, () => {
      setEnvironmentData(SESSION_VARIABLE, inheritanceForChild());
      addToWorker(args);
    });
    return construct(args);
  });
}

function prepareTaskRunner(name: string | undefined): void {
  Object.assign(process.env, variablesForPackage(name));
  if (mayReplayTasks(name))
    reportBlindSpot(
      'file',
      `A task that ${name} skips or replays from its cache is not watched. Clear that cache first.`,
    );
}

export function hookChildren(): void {
  // A test that starts a task runner may be about its cache.
  if (isMainThread && !testForChild()) prepareTaskRunner(sourceFile(entryPath() ?? '').installedAs);
  wrapCall(process, 'execve', (execve, self, args) => {
    attempt(DOING, () => addToReplacement(args));
    return apply(execve, self, args);
  });
  whenLoaded('child_process', hookProcesses);
  whenLoaded('worker_threads', hookWorkers);
}
