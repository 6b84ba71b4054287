/** Walks JSON as bytes, checking all of it and building only what is asked for: a few percent of a recording. */
import { afterColon, afterSpace, afterString, afterValue, Byte, failAt, isDigit } from './json-syntax.js';

type Bracket = Byte.Object | Byte.Array;

const MAX_EXACT_DIGITS = 15;

/** Keys and function names repeat endlessly, so each is decoded once and then found again by its bytes. */
const MAX_WORD_BYTES = 64;
const WORD_SLOTS = 1024;

export class JsonCursor {
  /** The offset of the next byte that is not white space. */
  position = 0;
  readonly #bytes: Buffer;
  readonly #words = new Array<{ start: number; length: number; text: string } | undefined>(WORD_SLOTS).fill(undefined);
  #depth = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.position = afterSpace(bytes, 0);
  }

  peek(): number | undefined {
    return this.#bytes[this.position];
  }

  /** Enters an object or an array, and says whether it has a first entry. */
  enter(bracket: Bracket): boolean {
    if (this.peek() !== bracket) failAt(this.#bytes, this.position);
    this.position = afterSpace(this.#bytes, this.position + 1);
    this.#depth++;
    return this.peek() !== bracket + 2 || this.next(bracket);
  }

  /** After an entry: says whether another follows, and leaves the object or array if none does. */
  next(bracket: Bracket): boolean {
    const byte = this.peek();
    if (byte !== Byte.Comma && byte !== bracket + 2) failAt(this.#bytes, this.position);
    this.position = afterSpace(this.#bytes, this.position + 1);
    if (byte !== Byte.Comma) this.#depth--;
    return byte === Byte.Comma;
  }

  key(): string {
    const start = this.position;
    const end = afterString(this.#bytes, start);
    this.position = afterColon(this.#bytes, end);
    return this.#word(start, end);
  }

  value(): unknown {
    const start = this.position;
    const end = afterValue(this.#bytes, start, this.#depth);
    this.position = afterSpace(this.#bytes, end);
    if (this.#bytes[start] === Byte.Quote) return this.#word(start, end);
    return this.#wholeNumber(start, end) ?? this.parse(start, end);
  }

  /** Checks a value without building it. */
  skip(): void {
    this.position = afterSpace(this.#bytes, afterValue(this.#bytes, this.position, this.#depth));
  }

  /** Builds a value that was skipped earlier. */
  parse(start: number, end: number): unknown {
    return JSON.parse(this.#bytes.toString('utf8', start, end));
  }

  expectEnd(): void {
    if (this.position < this.#bytes.length) failAt(this.#bytes, this.position);
  }

  #word(start: number, end: number): string {
    const bytes = this.#bytes;
    const length = end - start;
    if (length > MAX_WORD_BYTES) return this.parse(start, end) as string;

    const slot = (length * 521 + (bytes[start + 1] ?? 0) * 31 + (bytes[end - 2] ?? 0)) & (WORD_SLOTS - 1);
    const word = this.#words[slot];
    if (word?.length === length) {
      let same = 1;
      while (same < length && bytes[word.start + same] === bytes[start + same]) same++;
      if (same === length) return word.text;
    }
    const text = this.parse(start, end) as string;
    this.#words[slot] = { start, length, text };
    return text;
  }

  /** The value, if it is nothing but digits, as ids are. */
  #wholeNumber(start: number, end: number): number | undefined {
    if (end - start > MAX_EXACT_DIGITS) return undefined;
    let number = 0;
    for (let index = start; index < end; index++) {
      const byte = this.#bytes[index] ?? 0;
      if (!isDigit(byte)) return undefined;
      number = number * 10 + byte - Byte.Zero;
    }
    return number;
  }
}
