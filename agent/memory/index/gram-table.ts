/**
 * Finds the spellings that share a stretch of text with an operand. Every run of eight characters in a spelling is
 * hashed into one table, so the cost of a search does not depend on how many there are.
 */
import type { Remembered } from '../remembered.js';
import { SpellingPool, withFolded } from './spelling-pool.js';

export const GRAM = 8;

export interface Overlap {
  remembered: Remembered;
  spellingLength: number;
  length: number;
}

const POSITION_BITS = 8;
const POSITIONS = 2 ** POSITION_BITS;
/** Of a long spelling, only this much of each end is indexed. A match still extends through the middle. */
const INDEXED_END = POSITIONS / 2;
/** A slot holds a spelling's number and a position in it, and in the bits that are left a check on the gram's hash. */
const REFERENCE_BITS = 25;
const REFERENCE = 2 ** REFERENCE_BITS - 1;
/** Enough for the largest store's values, in seven spellings each. */
const MAX_SPELLINGS = 2 ** (REFERENCE_BITS - POSITION_BITS) - 1;
/** Secrets with a common prefix share grams. Their other grams tell them apart. */
const MAX_SHARING = 3;
const FIRST_SLOT_BITS = 12;
const MAX_STRIDE = 5;
const FACTOR = 0x9e3779b1 | 0;

/** One text is mostly sought in several tables in a row. */
const sought = { text: '', codes: new Uint16Array(256) as Uint16Array };

function gramHash(codes: Uint16Array, start: number): number {
  let hash = 0;
  for (let index = start; index < start + GRAM; index++) hash = Math.imul(hash + (codes[index] as number), FACTOR);
  return hash;
}

/** What a gram's first character has been multiplied by. */
const FIRST_FACTOR = gramHash(new Uint16Array(GRAM).fill(1, 0, 1), 0);

/** As `gramHash`, in one step from the hash of the gram before. */
function nextGramHash(before: number, codes: Uint16Array, start: number): number {
  const rest = before - Math.imul(codes[start - 1] as number, FIRST_FACTOR);
  return Math.imul(rest + (codes[start + GRAM - 1] as number), FACTOR);
}

/** The top bits of a hash choose the slot, so these are others. */
function checkOf(hash: number): number {
  return (hash << 20) & ~REFERENCE;
}

function spellingIn(entry: number): number {
  return ((entry & REFERENCE) >> POSITION_BITS) - 1;
}

/** How many characters are the same, at most `room`, going forward or backward by `step`. */
function sharedRun(a: Uint16Array, inA: number, b: Uint16Array, inB: number, room: number, step: 1 | -1): number {
  let length = 0;
  while (length < room && a[inA + length * step] === b[inB + length * step]) length++;
  return length;
}

function gramCount(spellingLength: number): number {
  return Math.min(spellingLength - GRAM + 1, POSITIONS);
}

function offsetOf(position: number, spellingLength: number): number {
  return position < INDEXED_END ? position : position + spellingLength - GRAM + 1 - gramCount(spellingLength);
}

function isBetter(candidate: Overlap, best: Overlap | undefined): boolean {
  if (!best || candidate.length !== best.length) return candidate.length > (best?.length ?? 0);
  return candidate.spellingLength < best.spellingLength;
}

export class GramTable {
  #size = 0;
  /** Zero where empty: a slot counts the spellings from one. */
  #slots = new Int32Array(1 << FIRST_SLOT_BITS);
  #shift = 32 - FIRST_SLOT_BITS;
  /** A search looks at every so many grams, few enough that it cannot step over the shortest spelling. */
  #stride = MAX_STRIDE;
  readonly #pool = new SpellingPool();

  /** Keeps its room: a discarded table's megabytes would stay until a full collection. */
  clear(): void {
    if (this.#size > 0) this.#slots.fill(0);
    this.#size = 0;
    this.#stride = MAX_STRIDE;
    this.#pool.clear();
  }

  /** Where a slot's gram starts in the pool. */
  #gramAt(entry: number): number {
    const number = spellingIn(entry);
    return this.#pool.startOf(number) + offsetOf(entry & (POSITIONS - 1), this.#pool.lengthOf(number));
  }

  #index(number: number): void {
    const slots = this.#slots;
    const { codes } = this.#pool;
    const start = this.#pool.startOf(number);
    const length = this.#pool.lengthOf(number);
    for (let position = 0, hash = 0, count = gramCount(length); position < count; position++) {
      const at = start + offsetOf(position, length);
      hash = position % INDEXED_END === 0 ? gramHash(codes, at) : nextGramHash(hash, codes, at);
      const check = checkOf(hash);
      let slot = hash >>> this.#shift;
      let sharing = 0;
      for (let entry; sharing < MAX_SHARING && (entry = slots[slot] as number) !== 0;) {
        if ((entry & ~REFERENCE) === check && sharedRun(codes, this.#gramAt(entry), codes, at, GRAM, 1) === GRAM)
          sharing++;
        slot = (slot + 1) & (slots.length - 1);
      }
      if (sharing < MAX_SHARING) slots[slot] = check | ((number + 1) << POSITION_BITS) | position;
    }
  }

  /** `text` has at least one gram. */
  add(text: string, remembered: Remembered): void {
    if (this.#pool.owners.length === MAX_SPELLINGS) throw new RangeError('The table is full.');
    const number = this.#pool.add(text, remembered);
    const count = gramCount(text.length);
    this.#size += count;
    this.#stride = Math.min(this.#stride, count);
    if (this.#size * 2 > this.#slots.length) {
      this.#slots = new Int32Array(this.#slots.length * 4);
      this.#shift -= 2;
      for (let earlier = 0; earlier < number; earlier++) this.#index(earlier);
    }
    this.#index(number);
  }

  /** The longest stretch that the text shares with a spelling that `accepts` takes. */
  longestOverlap(text: string, accepts: (overlap: Overlap, text: string) => unknown): Overlap | undefined {
    const last = text.length - GRAM;
    if (this.#size === 0 || last < 0) return undefined;
    if (sought.text !== text) {
      sought.codes = withFolded(sought.codes, 0, text);
      sought.text = text;
    }
    const slots = this.#slots;
    const { codes, owners } = this.#pool;
    let best: Overlap | undefined;
    for (let start = 0, next: number; start <= last; start = start < last ? Math.min(next, last) : last + 1) {
      const hash = gramHash(sought.codes, start);
      next = start + this.#stride;
      for (let slot = hash >>> this.#shift; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
        const entry = slots[slot] as number;
        if ((entry & ~REFERENCE) !== checkOf(hash)) continue;
        const number = spellingIn(entry);
        const spellingLength = this.#pool.lengthOf(number);
        const at = this.#gramAt(entry);
        const offset = at - this.#pool.startOf(number);
        const room = Math.min(text.length - start, spellingLength - offset);
        const after = sharedRun(sought.codes, start, codes, at, room, 1);
        if (after < GRAM) continue;
        const before = sharedRun(sought.codes, start - 1, codes, at - 1, Math.min(start, offset), -1);
        const overlap = { remembered: owners[number] as Remembered, spellingLength, length: before + after };
        if (isBetter(overlap, best) && accepts(overlap, text)) best = overlap;
        // The next gram to look at is the first that reaches past this match.
        next = Math.max(next, start + after - GRAM + 1);
      }
    }
    return best;
  }
}
