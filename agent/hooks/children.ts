/** Takes the agent into child processes and worker threads, whatever environment they are given. */
import type { WorkerOptions } from 'node:worker_threads';
import { AS_OTHER_USER, isConfinedBy, UNDER_PERMISSION_MODEL } from '../confinement.js';
import { type Inheritance, takeInheritance, withAgent } from '../environment.js';
import { builtIn, isMainThread, whenLoaded } from '../host/built-ins.js';
import { apply, type Arguments, wrapCall, wrapConstructor } from '../host/patch.js';
import { basename, join } from '../host/paths.js';
import { elementsOf, isObject } from '../host/values.js';
import { attempt, reportBlindSpot } from '../journal.js';
import { bequeathTest } from '../runners/tests.js';
import { SESSION_VARIABLE } from '../session-files.js';
import { settings } from '../settings.js';

const AGENT_FILE = join(host.folder, 'agent.js');
const WORKER_OPTION = `--require=${AGENT_FILE}`;
// Taken before user code runs.
const { getuid } = process;
const SESSION_OWNER = getuid?.();
const DOING = 'starting a process or thread';

/** What the process or thread that started this one passed on, if it was watched. */
export function inherit(): Inheritance | undefined {
  const inheritance = takeInheritance(process.env, AGENT_FILE);
  if (isMainThread) return inheritance;
  if (process.execArgv[0] === WORKER_OPTION) process.execArgv.shift();
  return (builtIn('worker_threads').getEnvironmentData(SESSION_VARIABLE) as Inheritance | undefined) ?? inheritance;
}

function bequest(): Inheritance {
  return { folder: settings.folder, test: bequeathTest() };
}

function environmentFor(command: unknown, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  // An `eqtrace run` inside this one has a session of its own.
  if (env[SESSION_VARIABLE] !== undefined) return env;
  return withAgent(env, AGENT_FILE, bequest(), typeof command !== 'string' || basename(command) !== 'node');
}

/** Names the blind spot, if the process must go without the agent. */
function isOutOfReach(args: unknown[], { NODE_OPTIONS }: NodeJS.ProcessEnv, uid = getuid?.()): boolean {
  const isOtherUser = typeof uid === 'number' && uid !== 0 && uid !== SESSION_OWNER;
  const reason = isOtherUser ? AS_OTHER_USER : isConfinedBy(args, NODE_OPTIONS) ? UNDER_PERMISSION_MODEL : undefined;
  if (reason) reportBlindSpot('file', reason);
  return reason !== undefined;
}

function listOf(args: unknown): unknown[] {
  return Array.isArray(args) ? elementsOf(args, Infinity) : [];
}

function addToPairs(options: { file?: unknown; args?: unknown; envPairs?: string[]; uid?: number }): void {
  const pairs = (options.envPairs ?? []).map((pair) => [
    pair.slice(0, pair.indexOf('=', 1)),
    pair.slice(pair.indexOf('=', 1) + 1),
  ]);
  const env = Object.fromEntries(pairs) as NodeJS.ProcessEnv;
  if (isOutOfReach(listOf(options.args).slice(1), env, options.uid)) return;
  options.envPairs = Object.entries(environmentFor(options.file, env)).map(([name, value]) => `${name}=${value}`);
}

/** For `(command, args?, options?)` and `(command, options?)`. */
function addToOptions(args: Arguments, takesList: boolean): void {
  const index = takesList && (Array.isArray(args[1]) || args[1] === undefined || args[1] === null) ? 2 : 1;
  const options = (args[index] ?? {}) as { env?: NodeJS.ProcessEnv; uid?: number };
  if (!isObject(options) || Array.isArray(options) || args[index] === null) return;
  const env: NodeJS.ProcessEnv = {};
  const given = options.env ?? process.env;
  // Node passes on inherited properties too.
  for (const name in given) env[name] = given[name];
  if (!isOutOfReach(listOf(args[1]), env, options.uid)) args[index] = { ...options, env: environmentFor(args[0], env) };
}

/** A worker inherits the preloads of its process, unless it is given its own environment or flags. */
function addToWorker(args: Arguments): void {
  const options = (args[1] ?? {}) as WorkerOptions;
  if (isObject(options.env)) args[1] = { ...options, env: environmentFor('node', options.env as NodeJS.ProcessEnv) };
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
      attempt(DOING, () => addToOptions(args, name !== 'execSync'));
      return apply(spawn, self, args);
    });
  }
}

function hookWorkers(): void {
  const workerThreads = builtIn('worker_threads');
  const { setEnvironmentData } = workerThreads;
  wrapConstructor(workerThreads, 'Worker', (construct, args) => {
    attempt(DOING, () => {
      setEnvironmentData(SESSION_VARIABLE, bequest());
      addToWorker(args);
    });
    return construct(args);
  });
}

export function hookChildren(): void {
  whenLoaded('child_process', hookProcesses);
  whenLoaded('worker_threads', hookWorkers);
}
