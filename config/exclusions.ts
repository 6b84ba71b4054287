import type { Exclusion } from './config.js';

export function isUnder(file: string, folder: string): boolean {
  return folder === '' || folder === '.' || file === folder || file.startsWith(`${folder}/`);
}

/** The `exclude` entries that apply to a project file. */
export function exclusionsFor(file: string, exclusions: Exclusion[]): string[] {
  return exclusions.filter(({ path }) => isUnder(file, path)).map(({ pattern }) => pattern);
}

export function isExcluded(file: string, exclusions: Exclusion[]): boolean {
  return exclusionsFor(file, exclusions).some((pattern) => file.includes(pattern));
}
