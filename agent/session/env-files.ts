/** Node takes NODE_OPTIONS from an `--env-file` only while the variable is unset, and the agent has to set it. */
import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseEnv } from 'node:util';

export interface Launch {
  command: unknown;
  args: unknown[];
  cwd?: unknown;
}

export type Reader = (file: string) => string | undefined;

/** Node itself complains of a file that is missing. */
export function readIfPossible(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

function isNode(command: unknown): boolean {
  return typeof command === 'string' && (command === process.execPath || /^node(?:\.exe)?$/.test(basename(command)));
}

export function optionsInEnvFiles({ args, cwd }: Omit<Launch, 'command'>, read: Reader): string | undefined {
  let options: string | undefined;
  for (const [index, arg] of args.entries()) {
    if (arg === '--') break;
    const flag = typeof arg === 'string' ? /^--env-file(?:-if-exists)?(?:=(.*))?$/s.exec(arg) : null;
    const file = flag && (flag[1] ?? args[index + 1]);
    if (typeof file !== 'string') continue;
    const text = read(resolve(typeof cwd === 'string' ? cwd : '', file)) ?? '';
    options = (parseEnv(text) as NodeJS.ProcessEnv).NODE_OPTIONS ?? options;
  }
  return options;
}

export function withOptionsFromEnvFiles(env: NodeJS.ProcessEnv, launch: Launch, read: Reader): NodeJS.ProcessEnv {
  const options = env.NODE_OPTIONS === undefined && isNode(launch.command) && optionsInEnvFiles(launch, read);
  return options ? { ...env, NODE_OPTIONS: options } : env;
}
