/** Recovers strings from the way each recorder prints them: bare, as Python's `repr`, or as Node's `inspect`. */
import { asText, isObject } from '../json-shapes.js';

export interface Value {
  /** Bytes are held as Latin-1. */
  text: string;
  type: 'string' | 'bytes';
}

const STRING_CLASS = /(?:^|[.:])(?:string|str|unicode|\w*String(?:Builder|Buffer|Inquirer)?|SafeBuffer|SafeText)$/;
const BYTES_CLASS = /^(?:(?:builtins\.)?(?:bytes|bytearray)|Buffer|Uint8Array|byte\[\]|\[B)$/;
const LIST_CLASS = /^(?:Array|(?:builtins\.)?(?:list|tuple)|java\.util\.[\w$]*List\w*|.*String\[\])$/;
const NULL_CLASS = /^(?:NilClass|(?:builtins\.)?NoneType|undefined|null)$/;
const NOT_TEXT = /^(?:nil|null|None|undefined|true|false|True|False)$/;
const CUT_OFF = /^\.\.\. \d+ more characters?$/;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/gis;
const ESCAPED_LETTERS: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v' };

export function isStringClass(name: unknown): boolean {
  return typeof name === 'string' && name.length < 200 && STRING_CLASS.test(name);
}

/** A null has no text, but it does take the place of an operand. */
export function isNull(parameter: unknown): boolean {
  if (!isObject(parameter) || parameter.value === null || parameter.value === undefined) return true;
  return parameter.value === 'null' ? !isStringClass(parameter.class) : NULL_CLASS.test(asText(parameter.class) ?? '');
}

/** The string or bytes in a parameter, if its class says so or the caller knows it to be a kind of string. */
export function valueOf(parameter: unknown, isKnownString = false): Value | undefined {
  if (!isObject(parameter) || typeof parameter.value !== 'string') return undefined;
  const className = asText(parameter.class);
  if (className === undefined || isKnownString || isStringClass(className)) return decodeString(parameter.value);
  return BYTES_CLASS.test(className) ? decodeBytes(parameter.value) : undefined;
}

/** Every non-empty string in a function's result: the result itself, awaited, or each element of a list. */
export function returnedValues(result: unknown): Value[] {
  if (!isObject(result) || typeof result.value !== 'string') return [];
  const promised = /^Promise<(\w+)>$/.exec(asText(result.class) ?? '')?.[1];
  const className = promised ?? asText(result.class);
  const printed = promised ? result.value.slice('Promise {'.length, -1).trim() : result.value;
  const isList = className !== undefined && className.length < 200 && LIST_CLASS.test(className);
  const values = isList ? decodeList(printed) : [valueOf({ class: className, value: printed })];
  return values.filter((value): value is Value => value !== undefined && value.text !== '');
}

function decodeString(printed: string): Value {
  return { text: unquote(printed) ?? printed, type: 'string' };
}

function decodeBytes(printed: string): Value {
  const hex = /^<Buffer ([\da-f ]*)/.exec(printed)?.[1];
  const decimals = /^Uint8Array\(\d+\) \[([\d,\s]*)/.exec(printed)?.[1];
  const literal = /^(?:bytearray\()?b(['"].*['"])\)?$/s.exec(printed)?.[1];
  let text = literal === undefined ? printed : (unquote(literal) ?? printed);
  if (hex !== undefined) text = Buffer.from(hex.replaceAll(' ', ''), 'hex').toString('latin1');
  if (decimals !== undefined) text = Buffer.from((decimals.match(/\d+/g) ?? []).map(Number)).toString('latin1');
  return { text, type: 'bytes' };
}

/** Ruby prints the elements of some lists bare, so an element without quotes may still be a string. */
function decodeList(printed: string): Value[] {
  const inner = printed.replace(/^[[(]/, '').replace(/[\])]$/, '');
  const elements = splitAtCommas(inner).map((element) => element.trim());
  return elements
    .filter((element) => !NOT_TEXT.test(element))
    .map((element) => (/^(?:<Buffer |b['"])/.test(element) ? decodeBytes(element) : decodeString(element)));
}

function splitAtCommas(text: string): string[] {
  const elements: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (isQuote(text[index])) index = closingQuote(text, index);
    else if (text[index] === ',') {
      elements.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...elements, text.slice(start)];
}

/** Gives nothing unless the whole text is one literal, or the several that Node joins with `+` for a long string. */
function unquote(printed: string): string | undefined {
  const continuation = / \+\r?\n\s*/y;
  let text = '';
  for (let start = 0; isQuote(printed[start]); start = continuation.lastIndex) {
    const end = closingQuote(printed, start);
    if (end === printed.length) return undefined;
    text += printed.slice(start + 1, end).replace(ESCAPE, unescape);
    continuation.lastIndex = end + 1;
    if (!continuation.test(printed)) {
      return end === printed.length - 1 || CUT_OFF.test(printed.slice(end + 1)) ? text : undefined;
    }
  }
  return undefined;
}

function isQuote(character: string | undefined): boolean {
  return character === "'" || character === '"' || character === '`';
}

/** Gives the text's length if the quote is never closed. */
function closingQuote(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length && text[index] !== text[start]) index += text[index] === '\\' ? 2 : 1;
  return Math.min(index, text.length);
}

function unescape(_escape: string, byte?: string, unit?: string, character = ''): string {
  const hex = byte ?? unit;
  return hex === undefined ? (ESCAPED_LETTERS[character] ?? character) : String.fromCharCode(parseInt(hex, 16));
}
