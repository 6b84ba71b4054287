import fs from 'node:fs';
import path from 'node:path';
import { relativeToRoot } from './root.js';

const GLOB_SYNTAX = /[*?[\]{}()!|\\]/g;

/** Splits at the commas that are outside braces, so `a/*.{js,ts},b/**` is two globs. */
export function splitGlobs(list: string): string[] {
  const globs: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of list.matchAll(/\\.|[{},]/g)) {
    if (token === '{') depth++;
    else if (token === '}' && depth > 0) depth--;
    else if (token === ',' && depth === 0) {
      globs.push(list.slice(start, index));
      start = index + 1;
    }
  }
  return [...globs, list.slice(start)].map((glob) => glob.trim()).filter(Boolean);
}

/** Turns a glob, file or folder that is absolute or relative to `base` into a glob relative to the root. */
export function rebaseGlob(written: string, base: string, root: string): string {
  const negation = /^!(?!\()/.test(written) ? '!' : '';
  const glob = withForwardSlashes(written.slice(negation.length));

  // What exists is meant literally, even with a name like `[id].test.js`.
  const segments = glob.split('/');
  const isLiteral = fs.existsSync(path.resolve(base, glob));
  const firstWild = isLiteral ? -1 : segments.findIndex((segment) => segment.search(GLOB_SYNTAX) !== -1);
  const wild = firstWild === -1 ? [] : segments.splice(firstWild);
  const fixed = path.resolve(base, segments.join('/') || (glob.startsWith('/') ? '/' : '.'));

  const isFolder = glob.endsWith('/') || (isLiteral && fs.statSync(fixed).isDirectory());
  const parts = [relativeToRoot(root, fixed).replace(GLOB_SYNTAX, '\\$&'), ...wild, isFolder ? '**' : ''];
  return negation + parts.filter(Boolean).join('/');
}

/** A backslash is an escape in a glob, except in a path as Windows writes it. */
function withForwardSlashes(glob: string): string {
  return glob.includes('/') ? glob : glob.replace(/\\(?![[\](){}])/g, '/');
}
