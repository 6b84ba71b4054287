/** How a process gets the agent and its session from the one that starts it. */
import { delimiter, join } from 'node:path';
import { SESSION_VARIABLE, SHIM_FOLDER } from './files.js';

export interface Inheritance {
  folder: string;
  /** The test that started the process or thread. */
  test?: { key: string; file?: string; name?: string; chosen: boolean };
}

export function preloadOption(agentFile: string): string {
  return `--require "${agentFile.replace(/["\\]/g, '\\$&')}"`;
}

/**
 * Adds the agent to an environment. With `shim`, it also puts a `node` first on the path that adds the agent again,
 * for a shell script that sets its own NODE_OPTIONS.
 */
export function withAgent(
  env: NodeJS.ProcessEnv,
  agentFile: string,
  inheritance: Inheritance,
  shim: boolean,
): NodeJS.ProcessEnv {
  const option = preloadOption(agentFile);
  const added = {
    ...env,
    [SESSION_VARIABLE]: JSON.stringify(inheritance),
    NODE_OPTIONS: env.NODE_OPTIONS === undefined ? option : `${option} ${env.NODE_OPTIONS}`,
  };
  if (!shim || !env.PATH || process.platform === 'win32') return added;
  return { ...added, PATH: join(inheritance.folder, SHIM_FOLDER) + delimiter + env.PATH };
}

/** Takes out what `withAgent` put in, so that the program sees the environment that it was given. */
export function takeInheritance(env: NodeJS.ProcessEnv, agentFile: string): Inheritance | undefined {
  const text = env[SESSION_VARIABLE];
  if (text === undefined) return undefined;
  const inheritance = JSON.parse(text) as Inheritance;
  Reflect.deleteProperty(env, SESSION_VARIABLE);

  const option = preloadOption(agentFile);
  if (env.NODE_OPTIONS === option) delete env.NODE_OPTIONS;
  else if (env.NODE_OPTIONS) env.NODE_OPTIONS = env.NODE_OPTIONS.replace(`${option} `, '');
  const shim = join(inheritance.folder, SHIM_FOLDER) + delimiter;
  if (env.PATH?.includes(shim)) env.PATH = env.PATH.replaceAll(shim, '');
  return inheritance;
}
