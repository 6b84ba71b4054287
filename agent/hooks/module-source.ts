/** The source of an ES module, whichever hook caught it. */
import { utf8OfView, viewOf } from '../host/bytes.js';
import { fileOf } from '../host/paths.js';
import { runnerAt, runnerHandover } from '../runners/index.js';
import { isWanted, prepareCode } from './pipeline.js';

export interface Loaded {
  format?: string | null;
  source?: unknown;
}

export function textOfSource(source: unknown): string | undefined {
  if (typeof source === 'string') return source;
  const view = viewOf(source);
  // Node drops the byte-order mark when it decodes a module.
  return view && utf8OfView(view).replace(/^\uFEFF/, '');
}

/** Most of what a test runner loads is its own, and is not even worth decoding. */
export function needsLook(path: string): boolean {
  return isWanted(path) || runnerAt(path) !== undefined;
}

export function prepareModule(
  path: string,
  text: string,
  typescript: boolean,
  syntax: 'module' | 'unknown' = 'module',
): string {
  return prepareCode({ path, text, syntax, typescript }) + runnerHandover(path, text);
}

/** Rewrites what a chain of load hooks gave. */
export function prepareLoaded(url: string, loaded: Loaded, formats: RegExp): Loaded {
  const [path, format] = [fileOf(url), loaded.format ?? ''];
  const text = path !== undefined && formats.test(format) && needsLook(path) ? textOfSource(loaded.source) : undefined;
  if (path === undefined || text === undefined) return loaded;
  const typescript = format.endsWith('typescript');
  const source = format.startsWith('module')
    ? prepareModule(path, text, typescript)
    : prepareCode({ path, text, syntax: 'script', typescript });
  return source === text ? loaded : { ...loaded, source };
}
