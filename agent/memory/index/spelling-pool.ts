/**
 * The characters of many spellings, in typed arrays. As strings they would outlive minor collections by the thousand,
 * and V8 answers that by growing its young generation, by tens of megabytes.
 */
import type { Remembered } from '../remembered.js';

/** Makes capitals equal to small letters, and base64url equal to base64. */
const FOLDED = Uint8Array.from({ length: 256 }, (_, code) => {
  if (code >= 0x41 && code <= 0x5a) return code + 0x20;
  return code === 0x2d ? 0x2b : code === 0x5f ? 0x2f : code;
});

const FIRST_CHARACTERS = 1024;
const FIRST_SPELLINGS = 32;

/** Returns `codes` with the folded text from `start` on, or a larger copy if it does not fit. */
export function withFolded(codes: Uint16Array, start: number, text: string): Uint16Array {
  const { length } = text;
  let target = codes;
  if (start + length > codes.length) (target = new Uint16Array(2 * (start + length))).set(codes);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    target[start + index] = code < 256 ? (FOLDED[code] as number) : code;
  }
  return target;
}

export class SpellingPool {
  codes: Uint16Array = new Uint16Array(FIRST_CHARACTERS);
  /** Where each spelling starts in `codes`, and so where the one before it ends. */
  #starts = new Int32Array(FIRST_SPELLINGS);
  /** What each spelling stands for. */
  readonly owners: Remembered[] = [];

  /** Returns the spelling's number. */
  add(text: string, owner: Remembered): number {
    const number = this.owners.push(owner) - 1;
    const starts = this.#starts;
    if (number + 1 === starts.length) (this.#starts = new Int32Array(2 * starts.length)).set(starts);
    const start = this.startOf(number);
    this.codes = withFolded(this.codes, start, text);
    this.#starts[number + 1] = start + text.length;
    return number;
  }

  startOf(number: number): number {
    return this.#starts[number] as number;
  }

  lengthOf(number: number): number {
    return this.startOf(number + 1) - this.startOf(number);
  }

  clear(): void {
    this.owners.length = 0;
  }
}
