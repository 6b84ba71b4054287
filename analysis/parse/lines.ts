import type { Position } from './source.js';

/** The index of the last number in a sorted list that is not above the limit, or -1. */
export function lastAtOrBelow(sorted: number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Converts between offsets in a text and its lines and columns, which count from 1. */
export class Lines {
  readonly #starts = [0];

  constructor(readonly text: string) {
    for (const match of text.matchAll(/\r\n?|[\n\u2028\u2029]/g)) this.#starts.push(match.index + match[0].length);
  }

  get count(): number {
    return this.#starts.length;
  }

  positionOf(offset: number): Position {
    const index = Math.max(0, lastAtOrBelow(this.#starts, offset));
    return { line: index + 1, column: offset - (this.#starts[index] as number) + 1 };
  }

  startOf(line: number): number {
    return this.#starts[line - 1] ?? this.text.length;
  }

  /** The offset of the line break that ends the line. */
  endOf(line: number): number {
    const next = this.#starts[line];
    if (next === undefined) return this.text.length;
    return this.text.startsWith('\r\n', next - 2) ? next - 2 : next - 1;
  }
}
