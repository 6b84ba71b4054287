/**
 * Checks JSON as bytes without building it. Each function takes the offset of a piece and gives the offset after it.
 * A scan spends most of its time here, so the offset stays in a local variable. Messages never quote the text.
 */
import { DamagedRecording } from './damaged-recording.js';

const MAX_NESTING = 500;

/** An enum, because the bundler inlines its members. Constants become variables, which cost a fifth of the speed. */
export const enum Byte {
  Tab = 0x09,
  Newline = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  Backslash = 0x5c,
  LowerE = 0x65,
  /** The opening brackets. Each one's partner comes two places later in ASCII. */
  Array = 0x5b,
  Object = 0x7b,
}

const ESCAPE = /^\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/;
const LITERALS = ['true', 'false', 'null'];

export function afterSpace(bytes: Buffer, start: number): number {
  let index = start;
  for (; index < bytes.length; index++) {
    const byte = bytes[index] ?? 0;
    if (
      byte > Byte.Space ||
      (byte !== Byte.Space && byte !== Byte.Newline && byte !== Byte.Return && byte !== Byte.Tab)
    )
      break;
  }
  return index;
}

/** `depth` counts the brackets that are open around the value. */
export function afterValue(bytes: Buffer, start: number, depth: number): number {
  const first = bytes[start] ?? 0;
  if (first === Byte.Quote) return afterString(bytes, start);
  if (first <= Byte.Nine) return afterNumber(bytes, start);
  return first === Byte.Object || first === Byte.Array
    ? afterBrackets(bytes, start, depth + 1)
    : afterLiteral(bytes, start);
}

function afterBrackets(bytes: Buffer, start: number, depth: number): number {
  if (depth > MAX_NESTING) throw new DamagedRecording(`is nested deeper than the limit of ${MAX_NESTING} levels.`);
  const opening = bytes[start] ?? 0;
  let index = afterSpace(bytes, start + 1);
  if (bytes[index] === opening + 2) return index + 1;
  for (;;) {
    if (opening === Byte.Object) index = afterColon(bytes, afterString(bytes, index));
    index = afterSpace(bytes, afterValue(bytes, index, depth));
    if (bytes[index] !== Byte.Comma) return bytes[index] === opening + 2 ? index + 1 : failAt(bytes, index);
    index = afterSpace(bytes, index + 1);
  }
}

/** With the white space on both sides. */
export function afterColon(bytes: Buffer, start: number): number {
  const index = bytes[start] === Byte.Colon ? start : afterSpace(bytes, start);
  return bytes[index] === Byte.Colon ? afterSpace(bytes, index + 1) : failAt(bytes, index);
}

export function afterString(bytes: Buffer, start: number): number {
  if (bytes[start] !== Byte.Quote) failAt(bytes, start);
  for (let index = start + 1; ; index++) {
    const byte = bytes[index] ?? 0;
    // Lower-case letters and the underscore, which are most of the text, take one test.
    if (byte > Byte.Backslash) continue;
    if (byte === Byte.Quote) return index + 1;
    if (byte < Byte.Space) failAt(bytes, index);
    if (byte === Byte.Backslash) index = afterEscape(bytes, index) - 1;
  }
}

function afterEscape(bytes: Buffer, start: number): number {
  if (bytes[start + 1] === Byte.Quote || bytes[start + 1] === Byte.Backslash) return start + 2;
  return start + (ESCAPE.exec(bytes.toString('latin1', start, start + 6))?.[0].length ?? failAt(bytes, start + 1));
}

function afterNumber(bytes: Buffer, start: number): number {
  let index = bytes[start] === Byte.Minus ? start + 1 : start;
  index = bytes[index] === Byte.Zero ? index + 1 : afterDigits(bytes, index);
  if (bytes[index] === Byte.Dot) index = afterDigits(bytes, index + 1);
  if (bytes[index] !== Byte.LowerE && bytes[index] !== Byte.UpperE) return index;
  const hasSign = bytes[index + 1] === Byte.Plus || bytes[index + 1] === Byte.Minus;
  return afterDigits(bytes, index + (hasSign ? 2 : 1));
}

function afterDigits(bytes: Buffer, start: number): number {
  let index = start;
  while (isDigit(bytes[index] ?? 0)) index++;
  return index > start ? index : failAt(bytes, start);
}

function afterLiteral(bytes: Buffer, start: number): number {
  const literal = LITERALS.find((word) => word.charCodeAt(0) === bytes[start]) ?? failAt(bytes, start);
  for (let index = 1; index < literal.length; index++) {
    if (bytes[start + index] !== literal.charCodeAt(index)) failAt(bytes, start + index);
  }
  return start + literal.length;
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function failAt(bytes: Buffer, offset: number): never {
  const before = bytes.subarray(0, offset);
  let line = 1;
  for (let end = before.indexOf(Byte.Newline); end !== -1; end = before.indexOf(Byte.Newline, end + 1)) line++;
  const column = before.toString('utf8', before.lastIndexOf(Byte.Newline) + 1).length + 1;
  const fault = offset < bytes.length ? `is not valid JSON at line ${line}, column ${column}` : 'is cut short';
  throw new DamagedRecording(`${fault}. Record it again, or remove it.`);
}
