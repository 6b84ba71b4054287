/** How a process gets the agent and its session from the one that starts it. */
import { basename, delimiter, dirname, join, sep } from 'node:path';
import { SESSION_VARIABLE, SHIMS_FOLDER } from './files.js';

export interface Inheritance {
  folder: string;
  /** The test that started the process or thread. */
  test?: { key: string; file?: string; name?: string; chosen: boolean };
}

const SESSION_STEP = /[\\/]eqtrace-session=([^\\/]+)[\\/]\.\.[\\/]/;

/**
 * A tool that filters the environment may keep NODE_OPTIONS alone, so the option names the session too. It does so in a
 * step of the path that `..` takes back. A preload inside the session would crash whatever starts after the run's end.
 */
export function preloadOption(agentFile: string, folder: string): string {
  const step = `eqtrace-session=${encodeURIComponent(folder).replaceAll('%', '@')}`;
  const file = [dirname(agentFile), step, '..', basename(agentFile)].join(sep);
  return `--require "${file.replace(/["\\]/g, '\\$&')}"`;
}

/** The agent's option, if these options start with it. */
export function leadingPreloadOption(options: string): string | undefined {
  const option = /^--require "(?:[^"\\]|\\.)*"/.exec(options)?.[0];
  return option?.includes('eqtrace-session=') ? option : undefined;
}

/** Bun ignores NODE_OPTIONS. Its own variable has no quoting to rely on. */
export function bunPreloadOption(agentFile: string): string | undefined {
  return /[\s"']/.test(agentFile) ? undefined : `--preload=${agentFile.replaceAll(sep, '/')}`;
}

export function withOption(option: string, options: string | undefined): string {
  return options === undefined ? option : `${option} ${options}`;
}

/** Adds the agent to an environment, and puts the shims of the given programs first on the path. */
export function withAgent(
  env: NodeJS.ProcessEnv,
  agentFile: string,
  inheritance: Inheritance,
  shimmed: string[],
): NodeJS.ProcessEnv {
  const added = {
    ...env,
    [SESSION_VARIABLE]: JSON.stringify(inheritance),
    NODE_OPTIONS: withOption(preloadOption(agentFile, inheritance.folder), env.NODE_OPTIONS),
  };
  if (!env.PATH || process.platform === 'win32') return added;
  return { ...added, PATH: [...shimmed.map((name) => shimFolder(inheritance.folder, name)), env.PATH].join(delimiter) };
}

export function inheritanceIn(env: NodeJS.ProcessEnv): Inheritance | undefined {
  const text = env[SESSION_VARIABLE];
  if (text !== undefined) return JSON.parse(text) as Inheritance;
  const step = SESSION_STEP.exec(env.NODE_OPTIONS?.replaceAll('\\\\', '\\') ?? '')?.[1];
  return step === undefined ? undefined : { folder: decodeURIComponent(step.replaceAll('@', '%')) };
}

function takeOption(env: NodeJS.ProcessEnv, name: string, option: string | undefined): void {
  const options = env[name];
  if (option === undefined || !options?.includes(option)) return;
  if (options === option) Reflect.deleteProperty(env, name);
  else env[name] = options.replace(options.endsWith(option) ? ` ${option}` : `${option} `, '');
}

/** Takes out what was put in, so that the program sees the environment that it was given. */
export function takeInheritance(env: NodeJS.ProcessEnv, agentFile: string): Inheritance | undefined {
  const inheritance = inheritanceIn(env);
  if (!inheritance) return undefined;
  Reflect.deleteProperty(env, SESSION_VARIABLE);
  takeOption(env, 'NODE_OPTIONS', preloadOption(agentFile, inheritance.folder));
  takeOption(env, 'BUN_OPTIONS', bunPreloadOption(agentFile));
  const shims = join(inheritance.folder, SHIMS_FOLDER) + sep;
  if (env.PATH?.includes(shims)) {
    const others = env.PATH.split(delimiter).filter((entry) => !entry.startsWith(shims));
    env.PATH = others.join(delimiter);
  }
  return inheritance;
}

/** Each shim has a folder of its own, so that none stands for a program that is not installed. */
export function shimFolder(folder: string, program: string): string {
  return join(folder, SHIMS_FOLDER, program);
}
