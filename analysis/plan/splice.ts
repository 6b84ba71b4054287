/** Rewriting only ever adds text, on the same line and between markers, so it can always be undone. */
import { lastAtOrBelow } from '../parse/lines.js';
import type { Edits } from './plan.js';

/** A lexical global: every script and module sees it, yet it is no property of `globalThis`. */
export const PROBES = '$eqtrace';

// The space keeps a preceding `/` from starting a line comment.
const OPEN = ' /*<eq*/';
const CLOSE = '/*>*/';
// An arrow function's text can end before the closing marker.
const INSERTION = / \/\*<eq\*\/.*?(?:\/\*>\*\/|$)/g;

export function isRewritten(code: string): boolean {
  // A search that starts with a rare character is much quicker.
  return code.includes('<eq*/') && code.includes(OPEN);
}

export function marked(text: string): string {
  return OPEN + text + CLOSE;
}

export function splice(source: string, { templates, insertions }: Edits, firstSite: number): string {
  if (insertions.length === 0) return source;
  const halves = templates.map((template) => marked(template).split('#'));
  const pieces: (string | number)[] = [];
  let copied = 0;
  for (let index = 0; index < insertions.length; index += 3) {
    const offset = insertions[index] as number;
    const [before, after] = halves[insertions[index + 1] as number] as [string, string?];
    pieces.push(source.slice(copied, offset), before);
    if (after !== undefined) pieces.push(firstSite + (insertions[index + 2] as number), after);
    copied = offset;
  }
  pieces.push(source.slice(copied));
  return pieces.join('');
}

export function withoutProbes(code: string): string {
  return isRewritten(code) ? code.replace(INSERTION, '') : code;
}

/** Returns a function that takes an offset in rewritten code to the offset that it had before. */
export function offsetRestorer(code: string): (offset: number) => number {
  const starts: number[] = [];
  const addedBefore = [0];
  for (const match of code.matchAll(INSERTION)) {
    starts.push(match.index);
    addedBefore.push((addedBefore.at(-1) as number) + match[0].length);
  }
  return (offset) => {
    const index = lastAtOrBelow(starts, offset);
    if (index < 0) return offset;
    const [start, before, after] = [starts[index], addedBefore[index], addedBefore[index + 1]] as [
      number,
      number,
      number,
    ];
    return Math.max(start - before, offset - after);
  };
}
