/** How much a comparison in generated code looks like one that was written. */
import type { SiteWords, Words } from './site-words.js';

export interface Likeness {
  /** For choosing between candidates. */
  score: number;
  /** Enough to take the two for one, with no source map to say so. */
  isConvincing: boolean;
  /** The generated code has the operands the other way round. */
  isSwapped: boolean;
}

/** How much each kind of agreement adds to a score. */
const WEIGHTS = { own: 12, behind: 8, near: 12, beside: 4, localName: 2 };
const MIN_SHARED_WORDS = 4;
/** Of the words that were written, the share that must be there. A build drops dead code, and inlines settings. */
const MIN_SHARE = 0.75;
/** The way to a value is followed only so far, and inlining shortens it. */
const MIN_SHARE_BEHIND = 0.5;

const keptIn = (words: Words): string[] => [...words.keys()].filter((word) => words.get(word));
const keptInAny = (...all: Words[]): string[] => [...new Set(all.flatMap(keptIn))];

function countFound(words: Iterable<string>, others: Words[]): number {
  let count = 0;
  for (const word of words) if (others.some((other) => other.has(word))) count++;
  return count;
}

function shareFound(words: string[], others: Words[]): number {
  return words.length === 0 ? 1 : countFound(words, others) / words.length;
}

/** From 0 to 1. Agreeing on many words says more than agreeing on few. */
function agreement(words: string[], others: Words[]): number {
  return (countFound(words, others) + 0.5) / (words.length + 1);
}

function scoreOf(running: SiteWords, written: SiteWords): number {
  const localNames = [...written.own.keys()].filter((word) => !written.own.get(word));
  return (
    // Inlining brings words into the operands, and takes none out.
    WEIGHTS.own * (agreement(keptIn(written.own), [running.own]) + agreement(keptIn(running.own), written.behind)) +
    WEIGHTS.behind * agreement(keptInAny(...written.behind), running.behind) +
    WEIGHTS.behind * agreement(keptInAny(...running.behind), written.behind) +
    WEIGHTS.near * agreement(keptIn(written.near), [...running.behind, running.near]) +
    WEIGHTS.beside * agreement(keptIn(written.beside[0]), [running.beside[0], running.own]) +
    WEIGHTS.beside * agreement(keptIn(written.beside[1]), [running.beside[1]]) +
    WEIGHTS.localName * countFound(localNames, [running.own])
  );
}

function isConvincing(running: SiteWords, written: SiteWords): boolean {
  const anywhere = [...running.behind, running.around];
  const inFunction = keptInAny(...written.behind, written.near);
  // A small helper has few words of its own, and is known by its neighbours.
  const context = inFunction.length >= MIN_SHARED_WORDS ? inFunction : keptInAny(...written.behind, written.around);
  // Words that the source does not account for may have been inlined from a caller, or show that this is other code.
  const isExplained = shareFound(keptIn(running.own), written.behind) >= MIN_SHARE_BEHIND;
  return (
    shareFound(keptIn(written.own), [running.own]) >= MIN_SHARE &&
    shareFound(keptInAny(...written.behind), running.behind) >= MIN_SHARE_BEHIND &&
    shareFound(context, anywhere) >= MIN_SHARE &&
    countFound(context, anywhere) >= MIN_SHARED_WORDS * (isExplained ? 1 : 2)
  );
}

export function likenessOf(running: SiteWords, written: SiteWords): Likeness {
  const overlap = (side: 0 | 1, other: 0 | 1): number =>
    countFound(running.behind[side].keys(), [written.behind[other]]);
  return {
    score: scoreOf(running, written),
    isConvincing: isConvincing(running, written),
    isSwapped: overlap(0, 1) + overlap(1, 0) > overlap(0, 0) + overlap(1, 1),
  };
}

/** Equal for comparisons that only their order tells apart. */
export function gistOf({ own, behind, near }: SiteWords): string {
  return JSON.stringify([keptIn(own), keptInAny(...behind), keptIn(near)].map((words) => words.sort()));
}
