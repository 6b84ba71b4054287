/** How much a comparison in generated code looks like one that was written. */
import type { SiteWords, Words } from './site-words.js';

export interface Likeness {
  /** For choosing between candidates. It leaves out the neighbouring functions, which a bundler moves and drops. */
  score: number;
  /** Enough to take the two for one, with no source map to say so. */
  isConvincing: boolean;
  /** The generated code has the operands the other way round. */
  isSwapped: boolean;
}

const OWN_WEIGHT = 4;
const BEHIND_WEIGHT = 2;
/** What the two share must outweigh by this much what only one has. */
const MIN_ODDS = 4;
const MIN_SHARED_WORDS = 4;
const MIN_SHARE_AROUND = 0.75;

const joined = (...all: Words[]): Words => new Map(all.flatMap((words) => [...words]).sort((a, b) => +a[1] - +b[1]));
const keptIn = (words: Words): string[] => [...words].flatMap(([word, isKept]) => (isKept ? word : []));
const shared = (words: Iterable<string>, other: Words): number => [...words].filter((word) => other.has(word)).length;

export function likenessOf(running: SiteWords, written: SiteWords): Likeness {
  const [runningBehind, writtenBehind] = [joined(...running.behind), joined(...written.behind)];
  const anywhere = joined(runningBehind, running.around);
  let [credit, debit] = [0, 0];
  function weigh(words: Words, other: Words, ifFound: number, ifMissing: number): void {
    credit += ifFound * shared(words.keys(), other);
    debit += ifMissing * (keptIn(words).length - shared(keptIn(words), other));
  }
  weigh(written.own, runningBehind, OWN_WEIGHT, OWN_WEIGHT);
  // What was a parameter, or came from another file, may have been inlined. So words of its own count less against it.
  weigh(running.own, writtenBehind, OWN_WEIGHT, 1);
  weigh(writtenBehind, runningBehind, BEHIND_WEIGHT, 1);
  weigh(written.near, joined(runningBehind, running.near), 1, 1);

  const [inFunction, around] = [keptIn(joined(writtenBehind, written.near)), keptIn(written.around)];
  const sharedAround = shared(around, anywhere);
  const isRecognised =
    shared(inFunction, anywhere) >= MIN_SHARED_WORDS ||
    (sharedAround >= MIN_SHARED_WORDS && sharedAround >= MIN_SHARE_AROUND * around.length);
  const overlap = (side: 0 | 1, other: 0 | 1): number => shared(running.behind[side].keys(), written.behind[other]);
  return {
    score: credit - debit,
    isConvincing: isRecognised && credit >= MIN_ODDS * debit,
    isSwapped: overlap(0, 1) + overlap(1, 0) > overlap(0, 0) + overlap(1, 1),
  };
}

/** Equal for comparisons that only their order tells apart. */
export function gistOf({ own, behind, near }: SiteWords): string {
  return JSON.stringify([own, joined(...behind), near].map((words) => keptIn(words).sort()));
}
