/** The little state that the probes read, to turn most comparisons away without calling into the agent. */

/** Longer strings share the last entry. */
export const LONG = 32;

/** For each length, whether a string of that length could be of interest. */
export const watchedLengths = new Uint8Array(LONG + 1);

/** For each length, modulo the size of this table, how many values of that length are presented now. */
export const presentedLengths = new Int32Array(256);

/** Counts the times that something new became known, after which an ordinary value may no longer be one. */
export const knowledgeVersion = new Int32Array(1);

let shortest = watchedLengths.length;
let shortestForGood = shortest;
let activity = 0;

/** Most comparisons are of short words, so what is short and soon stale is watched only until the next activity. */
export function watchLengthsInActivityFrom(length: number): void {
  while (shortest > length) watchedLengths[--shortest] = 1;
}

export function watchLengthsFrom(length: number): void {
  shortestForGood = Math.min(shortestForGood, length);
  watchLengthsInActivityFrom(length);
}

export function isWatchedLength({ length }: string): boolean {
  return length >= shortest;
}

export function noteNewKnowledge(): void {
  (knowledgeVersion[0] as number)++;
}

/** An activity lasts from the start of one request or test to the start of the next. */
export function startActivity(): void {
  activity++;
  while (shortest < shortestForGood) watchedLengths[shortest++] = 0;
  noteNewKnowledge();
}

export function currentActivity(): number {
  return activity;
}
