/**
 * Finds the spellings that share a stretch of text with an operand. Every run of eight characters in a spelling is
 * hashed into one table, so the cost of a search does not depend on how many there are.
 */
import type { Remembered } from './remembered.js';

export const GRAM = 8;

export interface Spelling {
  text: string;
  remembered: Remembered;
}

export interface Overlap {
  spelling: Spelling;
  length: number;
}

/** Of a long spelling, only this much of each end is indexed. A match still extends through the middle. */
const INDEXED_END = 128;
const POSITIONS = 2 * INDEXED_END;
/** Secrets with a common prefix share grams. Their other grams tell them apart. */
const MAX_SHARING = 3;
const FIRST_SLOT_BITS = 12;
const MAX_STRIDE = 5;
const BASE = 0x01000193;
const BASE_TO_GRAM = Array.from({ length: GRAM }).reduce<number>((power) => Math.imul(power, BASE), 1);

/** Makes capitals equal to small letters, and base64url equal to base64. */
const FOLDED = Uint8Array.from({ length: 256 }, (_, code) => {
  if (code >= 0x41 && code <= 0x5a) return code + 0x20;
  return code === 0x2d ? 0x2b : code === 0x5f ? 0x2f : code;
});

function foldedAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code < 256 ? (FOLDED[code] as number) : code;
}

function gramHash(text: string, start: number): number {
  let hash = 0;
  for (let index = start; index < start + GRAM; index++) hash = (Math.imul(hash, BASE) + foldedAt(text, index)) | 0;
  return hash;
}

function sharedBefore(a: string, inA: number, b: string, inB: number): number {
  let length = 0;
  while (length < inA && length < inB && foldedAt(a, inA - length - 1) === foldedAt(b, inB - length - 1)) length++;
  return length;
}

function sharedFrom(a: string, inA: number, b: string, inB: number): number {
  const room = Math.min(a.length - inA, b.length - inB);
  let length = 0;
  while (length < room && foldedAt(a, inA + length) === foldedAt(b, inB + length)) length++;
  return length;
}

function skippedMiddle(text: string): number {
  return Math.max(0, text.length - GRAM + 1 - POSITIONS);
}

function isBetter(candidate: Overlap, best: Overlap | undefined): boolean {
  if (!best || candidate.length !== best.length) return candidate.length > (best?.length ?? 0);
  return candidate.spelling.text.length < best.spelling.text.length;
}

export class GramTable {
  size = 0;
  /** Pairs of a hash and a reference, which is one more than `spelling * POSITIONS + position`. */
  #slots = new Int32Array(2 << FIRST_SLOT_BITS);
  #shift = 32 - FIRST_SLOT_BITS;
  /** A search looks at every so many grams, few enough that it cannot step over the shortest spelling. */
  #stride = MAX_STRIDE;
  readonly #spellings: Spelling[] = [];

  /** Keeps its room: a discarded table's megabytes would stay until a full collection. */
  clear(): void {
    if (this.size > 0) this.#slots.fill(0);
    this.size = this.#spellings.length = 0;
    this.#stride = MAX_STRIDE;
  }

  #firstSlot(hash: number): number {
    return (Math.imul(hash, 0x9e3779b1) >>> this.#shift) << 1;
  }

  #put(hash: number, reference: number): void {
    const slots = this.#slots;
    let slot = this.#firstSlot(hash);
    let sharing = 0;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] === hash && ++sharing === MAX_SHARING) return;
    }
    slots[slot] = hash;
    slots[slot + 1] = reference;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 4);
    this.#shift -= 2;
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] !== 0) this.#put(old[slot] as number, old[slot + 1] as number);
    }
  }

  add(spelling: Spelling): void {
    const { text } = spelling;
    const middle = skippedMiddle(text);
    const count = text.length - GRAM + 1 - middle;
    this.size += count;
    while (this.size * 4 > this.#slots.length) this.#grow();
    this.#stride = Math.min(this.#stride, count);
    const first = (this.#spellings.push(spelling) - 1) * POSITIONS + 1;
    let hash = 0;
    for (let position = 0; position < count; position++) {
      const start = position < INDEXED_END ? position : position + middle;
      if (position === 0 || position === INDEXED_END) hash = gramHash(text, start);
      else
        hash =
          (Math.imul(hash, BASE) +
            foldedAt(text, start + GRAM - 1) -
            Math.imul(foldedAt(text, start - 1), BASE_TO_GRAM)) |
          0;
      this.#put(hash, first + position);
    }
  }

  /** The longest stretch that the text shares with a spelling that `accepts` takes. */
  longestOverlap(text: string, accepts: (overlap: Overlap) => boolean): Overlap | undefined {
    const slots = this.#slots;
    const last = text.length - GRAM;
    let best: Overlap | undefined;
    if (this.size === 0) return undefined;
    for (let start = 0, next: number; start <= last; start = start < last ? Math.min(next, last) : last + 1) {
      const hash = gramHash(text, start);
      next = start + this.#stride;
      for (let slot = this.#firstSlot(hash); slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
        if (slots[slot] !== hash) continue;
        const reference = (slots[slot + 1] as number) - 1;
        const spelling = this.#spellings[Math.floor(reference / POSITIONS)] as Spelling;
        const position = reference % POSITIONS;
        const inSpelling = position < INDEXED_END ? position : position + skippedMiddle(spelling.text);
        const after = sharedFrom(text, start, spelling.text, inSpelling);
        const overlap = { spelling, length: sharedBefore(text, start, spelling.text, inSpelling) + after };
        if (after >= GRAM && isBetter(overlap, best) && accepts(overlap)) best = overlap;
        // The next gram to look at is the first that reaches past this match.
        next = Math.max(next, start + after - GRAM + 1);
      }
    }
    return best;
  }
}
