/**
 * Walks JSON as bytes, checking all of it and building only what is asked for. A scan needs a few percent of a
 * recording, and `JSON.parse` takes five times as long to build the rest. Its errors also quote the text.
 */
import { DamagedRecording } from './damaged-recording.js';

const MAX_NESTING = 500;

const QUOTE = 0x22;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const LETTER_E = 0x65;
const LOWER_CASE_BIT = 0x20;
const SPACE = 0x20;
const NEWLINE = 0x0a;

/** The opening brackets. Each one's partner comes two places later in ASCII. */
export const OBJECT = 0x7b;
export const ARRAY = 0x5b;
type Bracket = typeof OBJECT | typeof ARRAY;

const ESCAPE = /^\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/;
const LITERALS = ['true', 'false', 'null'];
const MAX_EXACT_DIGITS = 15;

/** Keys and function names repeat endlessly, so each is decoded once and then found again by its bytes. */
const MAX_WORD_BYTES = 64;
const WORD_SLOTS = 4096;

export class JsonCursor {
  /** The offset of the next byte. */
  position = 0;
  readonly #bytes: Buffer;
  readonly #words = new Array<{ start: number; length: number; text: string } | undefined>(WORD_SLOTS).fill(undefined);
  #depth = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  /** Moves past white space and gives the next byte, or 0 at the end. */
  peek(): number {
    const bytes = this.#bytes;
    for (; this.position < bytes.length; this.position++) {
      const byte = bytes[this.position] ?? 0;
      if (byte > SPACE || (byte !== SPACE && byte !== NEWLINE && byte !== 0x0d && byte !== 0x09)) return byte;
    }
    return 0;
  }

  /** Enters an object or an array, and says whether it has a first entry. */
  enter(bracket: Bracket): boolean {
    this.#expect(bracket);
    if (++this.#depth > MAX_NESTING) {
      throw new DamagedRecording(`is nested deeper than the limit of ${MAX_NESTING} levels.`);
    }
    return this.peek() !== bracket + 2 || this.next(bracket);
  }

  /** After an entry: says whether another follows, and leaves the object or array if none does. */
  next(bracket: Bracket): boolean {
    const byte = this.peek();
    if (byte !== COMMA && byte !== bracket + 2) this.#fail(this.position);
    this.position++;
    if (byte !== COMMA) this.#depth--;
    return byte === COMMA;
  }

  key(): string {
    const key = this.#string();
    this.#expect(COLON);
    return key;
  }

  value(): unknown {
    if (this.peek() === QUOTE) return this.#string();
    const start = this.position;
    this.skip();
    return this.#wholeNumber(start) ?? this.parse(start, this.position);
  }

  /** Checks a value without building it. */
  skip(): void {
    const byte = this.peek();
    if (byte === QUOTE) this.#skipString();
    else if (byte === OBJECT) {
      for (let more = this.enter(OBJECT); more; more = this.next(OBJECT)) {
        this.#skipString();
        this.#expect(COLON);
        this.skip();
      }
    } else if (byte === ARRAY) {
      for (let more = this.enter(ARRAY); more; more = this.next(ARRAY)) this.skip();
    } else if (byte <= NINE) this.#skipNumber();
    else this.#skipLiteral(byte);
  }

  /** Builds a value that was skipped earlier. */
  parse(start: number, end: number): unknown {
    return JSON.parse(this.#bytes.toString('utf8', start, end));
  }

  expectEnd(): void {
    this.peek();
    if (this.position < this.#bytes.length) this.#fail(this.position);
  }

  #expect(byte: number): void {
    if (this.peek() !== byte) this.#fail(this.position);
    this.position++;
  }

  #skipString(): void {
    this.#expect(QUOTE);
    const bytes = this.#bytes;
    let index = this.position;
    for (let byte = bytes[index] ?? 0; byte !== QUOTE; byte = bytes[++index] ?? 0) {
      if (byte < SPACE) this.#fail(index);
      if (byte === BACKSLASH) index += this.#escapeLength(index) - 1;
    }
    this.position = index + 1;
  }

  #escapeLength(start: number): number {
    const escaped = this.#bytes[start + 1];
    if (escaped === QUOTE || escaped === BACKSLASH) return 2;
    return ESCAPE.exec(this.#bytes.toString('latin1', start, start + 6))?.[0].length ?? this.#fail(start + 1);
  }

  #string(): string {
    const bytes = this.#bytes;
    this.peek();
    const start = this.position;
    this.#skipString();
    const length = this.position - start;
    if (length > MAX_WORD_BYTES) return this.parse(start, this.position) as string;

    const slot = (length * 521 + (bytes[start + 1] ?? 0) * 31 + (bytes[start + length - 2] ?? 0)) % WORD_SLOTS;
    const word = this.#words[slot];
    if (word?.length === length) {
      let same = 1;
      while (same < length && bytes[word.start + same] === bytes[start + same]) same++;
      if (same === length) return word.text;
    }
    const text = this.parse(start, this.position) as string;
    this.#words[slot] = { start, length, text };
    return text;
  }

  #skipNumber(): void {
    const bytes = this.#bytes;
    let index = this.position;
    if (bytes[index] === MINUS) index++;
    index = bytes[index] === ZERO ? index + 1 : this.#afterDigits(index);
    if (bytes[index] === DOT) index = this.#afterDigits(index + 1);
    if (((bytes[index] ?? 0) | LOWER_CASE_BIT) === LETTER_E) {
      const hasSign = bytes[index + 1] === PLUS || bytes[index + 1] === MINUS;
      index = this.#afterDigits(index + (hasSign ? 2 : 1));
    }
    this.position = index;
  }

  #afterDigits(start: number): number {
    let index = start;
    while (isDigit(this.#bytes[index] ?? 0)) index++;
    return index > start ? index : this.#fail(start);
  }

  /** The value from `start` to here, if it is nothing but digits, as ids are. */
  #wholeNumber(start: number): number | undefined {
    if (this.position - start > MAX_EXACT_DIGITS) return undefined;
    let number = 0;
    for (let index = start; index < this.position; index++) {
      const byte = this.#bytes[index] ?? 0;
      if (!isDigit(byte)) return undefined;
      number = number * 10 + byte - ZERO;
    }
    return number;
  }

  #skipLiteral(first: number): void {
    const literal = LITERALS.find((word) => word.charCodeAt(0) === first) ?? this.#fail(this.position);
    for (let index = 0; index < literal.length; index++) this.#expectHere(literal.charCodeAt(index));
  }

  #expectHere(byte: number): void {
    if (this.#bytes[this.position] !== byte) this.#fail(this.position);
    this.position++;
  }

  #fail(offset: number): never {
    const before = this.#bytes.subarray(0, offset);
    let line = 1;
    for (let end = before.indexOf(NEWLINE); end !== -1; end = before.indexOf(NEWLINE, end + 1)) line++;
    const column = before.toString('utf8', before.lastIndexOf(NEWLINE) + 1).length + 1;
    const fault = offset < this.#bytes.length ? `is not valid JSON at line ${line}, column ${column}` : 'is cut short';
    throw new DamagedRecording(`${fault}. Record it again, or remove it.`);
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}
