/** The little state that the probes read, to turn most comparisons away without calling into the agent. */

/** Longer strings share the last entry. */
export const LONG = 32;

/** For each length, whether a string of that length could be of interest. */
export const watchedLengths = new Uint8Array(LONG + 1);

/** For each length, modulo the size of this table, how many values of that length are presented now. */
export const presentedLengths = new Int32Array(256);

/** Counts the times that something new became known, after which an ordinary value may no longer be one. */
export const news = new Int32Array(1);

let shortest = Infinity;
let era = 0;

export function watchLengthsFrom(length: number): void {
  if (length >= shortest) return;
  shortest = length;
  watchedLengths.fill(1, length);
}

export function isWatchedLength({ length }: string): boolean {
  return length >= shortest;
}

export function noteNews(): void {
  (news[0] as number)++;
}

/** An era lasts from the start of one request or test to the start of the next. */
export function startEra(): void {
  era++;
  noteNews();
}

export function currentEra(): number {
  return era;
}
