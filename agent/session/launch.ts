/** What happens as a watched run starts a program, whether the command, the agent or a shim starts it. */
import { basename, delimiter, join } from 'node:path';
import { type Launch, withOptionsFromEnvFiles } from './env-files.js';
import { bunPreloadOption, type Inheritance, withAgent, withOption } from './environment.js';
import { startsOutOfReach } from './out-of-reach.js';
import { mayRunOnBun, RUNTIME_PROGRAMS, runtimeUse, type RuntimeUse, runtimeUsesInLine } from './runtimes.js';
import { variablesForTurbo } from './task-runners.js';
import { withOneSpelling } from './windows-shells.js';

/** The programs besides Node.js that get a shim, so that the run hears of them when a shell starts them. */
export const SHIMMED_PROGRAMS = [...RUNTIME_PROGRAMS, 'turbo'];

/** The process that starts the program. */
export interface Launcher {
  agentFile: string;
  inheritance: Inheritance;
  read(file: string): string | undefined;
  exists(file: string): boolean;
  noteRuntime(use: RuntimeUse): void;
}

const installedByPath = new Map<string, string[]>();

function programOf({ command }: Launch): string {
  return typeof command === 'string' ? basename(command).replace(/\.(?:exe|cmd)$/i, '') : '';
}

/** What a shell is asked to run, or the same for a program that starts another. */
function shellLineOf(launch: Launch): string | undefined {
  const { args } = launch;
  const program = programOf(launch);
  if (/^(?:env|docker(?:-compose)?|podman)$/.test(program)) return [program, ...args].join(' ');
  const line = args.at(-1);
  return typeof line === 'string' && /^(?:-[a-z]*c|\/c|--)$/.test(String(args.at(-2))) ? line : undefined;
}

function installedPrograms(searchPath: string, { exists }: Launcher): string[] {
  let installed = installedByPath.get(searchPath);
  if (!installed) {
    const folders = [...new Set(searchPath.split(delimiter))].filter(exists);
    installed = SHIMMED_PROGRAMS.filter((name) => folders.some((folder) => exists(join(folder, name))));
    installedByPath.set(searchPath, installed);
  }
  return installed;
}

/** Notes a runtime that cannot be watched, and gives the variables that the program needs besides the agent's. */
export function announce(launch: Launch, env: NodeJS.ProcessEnv, launcher: Launcher): NodeJS.ProcessEnv {
  const { agentFile, inheritance, exists, noteRuntime } = launcher;
  const program = programOf(launch);
  // A test that starts a task runner may be about its cache.
  if (program === 'turbo') return inheritance.test ? {} : variablesForTurbo(launch, env, inheritance.folder, exists);

  const use = runtimeUse(program, launch.args);
  if (use) noteRuntime(use);
  const preload = mayRunOnBun(program, launch.args) ? bunPreloadOption(agentFile) : undefined;
  return preload && !env.BUN_OPTIONS?.includes(preload) ? { BUN_OPTIONS: withOption(preload, env.BUN_OPTIONS) } : {};
}

/** The environment to start a program in. One that is not sure to load the agent also gets the shims. */
export function environmentFor(
  launch: Launch,
  given: NodeJS.ProcessEnv,
  launcher: Launcher,
  loadsAgent: boolean,
): NodeJS.ProcessEnv {
  const { agentFile, inheritance, read, noteRuntime } = launcher;
  const env = withOptionsFromEnvFiles(process.platform === 'win32' ? withOneSpelling(given) : given, launch, read);
  if (loadsAgent) return withAgent(env, agentFile, inheritance, []);

  const hasShims = process.platform !== 'win32';
  const line = shellLineOf(launch);
  if (line !== undefined) [...runtimeUsesInLine(line, hasShims), ...startsOutOfReach(line)].forEach(noteRuntime);
  const others = hasShims ? installedPrograms(env.PATH ?? '', launcher) : [];
  const shimmed = ['node', ...others.filter((name) => name !== programOf(launch))];
  return withAgent({ ...env, ...announce(launch, env, launcher) }, agentFile, inheritance, shimmed);
}
