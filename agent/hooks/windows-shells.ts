/** Keeps the agent in a shell's line on Windows. These hooks lie beneath those that put it into the environment. */
import type { SpawnOptions } from 'node:child_process';
import { testForChild } from '../context/tests.js';
import { builtIn, whenLoaded } from '../host/built-ins.js';
import { readText } from '../host/files.js';
import { attempt, leaveSign, reportBlindSpot } from '../host/journal.js';
import { apply, type Arguments, wrapCall } from '../host/patch.js';
import { elementsOf, isObject } from '../host/values.js';
import type { Launch } from '../session/env-files.js';
import { argumentsForWindows, isCmd } from '../session/windows-shells.js';

const DOING = 'starting a process';

const listOf = (args: unknown): unknown[] => (Array.isArray(args) ? elementsOf(args, Infinity) : []);

function report(reason: string): void {
  if (testForChild()) reportBlindSpot('file', reason);
  else leaveSign({ type: 'fault', message: reason });
}

const argumentsFor = (launch: Launch, nodeOptions?: string): string[] | undefined =>
  argumentsForWindows(launch, nodeOptions, readText, report);

function changeSpawn(options: { file?: unknown; args?: unknown; cwd?: unknown; envPairs?: string[] }): void {
  const [name, ...args] = listOf(options.args);
  const prefix = 'NODE_OPTIONS=';
  const pair = listOf(options.envPairs).find((each) => String(each).startsWith(prefix)) as string | undefined;
  const changed = argumentsFor({ command: options.file, args, cwd: options.cwd }, pair?.slice(prefix.length));
  if (changed) options.args = [name, ...changed];
}

/** For `(command, args?, options?)` and `(command, options?)`. */
function changeCall(args: Arguments, name: string): void {
  const options = [args[1], args[2]].find((each) => isObject(each) && !Array.isArray(each));
  const { cwd, env, shell = name === 'execSync' } = (options ?? {}) as SpawnOptions;
  const list = listOf(args[1]);
  if (!shell) {
    const changed = argumentsFor({ command: args[0], args: list, cwd }, env?.NODE_OPTIONS);
    if (changed) args[1] = changed;
    return;
  }
  // Node joins the words, and puts them in quotes for cmd.exe.
  const command = shell === true ? 'cmd.exe' : shell;
  const line = [args[0], ...list].join(' ');
  const shellArgs = isCmd(command) ? ['/c', `"${line}"`] : ['-c', line];
  const changed = argumentsFor({ command, args: shellArgs, cwd }, env?.NODE_OPTIONS)?.[1];
  if (changed === undefined) return;
  args[0] = changed.slice(1, -1);
  if (list.length > 0) args[1] = [];
}

export function hookWindowsShells(): void {
  if (process.platform !== 'win32') return;
  whenLoaded('child_process', () => {
    const childProcess = builtIn('child_process');
    const before = (holder: object, name: string, change: (args: Arguments, name: string) => void): void =>
      wrapCall(holder, name, (spawn, self, args) => {
        attempt(DOING, () => change(args, name));
        return apply(spawn, self, args);
      });
    before(childProcess.ChildProcess.prototype, 'spawn', (args) => changeSpawn(args[0] as object));
    for (const name of ['spawnSync', 'execFileSync', 'execSync']) before(childProcess, name, changeCall);
  });
}
