/**
 * Task runners replay a task from their cache, and what does not run cannot be watched. These variables make every task
 * run, and keep the result of a watched one out of the cache.
 */
import { join, resolve } from 'node:path';
import type { Launch } from './env-files.js';

/** Nx and Lerna are Node.js programs, which read this as they start. */
export function variablesForPackage(packageName: string | undefined): NodeJS.ProcessEnv {
  return packageName === 'nx' || packageName === 'lerna' ? { NX_SKIP_NX_CACHE: 'true' } : {};
}

/** `TURBO_CACHE` could say all of this. But early releases ignore it, and later ones refuse it beside some flags. */
export function variablesForTurbo(
  { args, cwd }: Launch,
  env: NodeJS.ProcessEnv,
  folder: string,
  exists: (file: string) => boolean,
): NodeJS.ProcessEnv {
  const link = resolve(typeof cwd === 'string' ? cwd : '', '.turbo/config.json');
  const hasRemoteCache = Boolean(env.TURBO_TOKEN || env.TURBO_TEAM || env.VERCEL_ARTIFACTS_TOKEN) || exists(link);
  const hasCacheFlag = args.some((arg) => /^--cache(?:=|$)/.test(String(arg)));
  return {
    TURBO_FORCE: 'true',
    TURBO_CACHE_DIR: join(folder, 'turbo'),
    // This prints a warning, so it is set only where it matters. Turborepo refuses it beside its `cache` setting.
    ...(hasRemoteCache && !hasCacheFlag && { TURBO_REMOTE_CACHE_READ_ONLY: 'true', TURBO_CACHE: '' }),
  };
}

/** eqtrace does not make these run their tasks, and so names them. */
export function mayReplayTasks(packageName: string | undefined): boolean {
  return ['wireit', 'lage', '@microsoft/rush', '@moonrepo/cli'].includes(packageName ?? '');
}
