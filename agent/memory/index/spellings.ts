/** The ways in which one value can be written. */
import { decode, encode } from '../../host/bytes.js';
import type { Value } from '../../host/values.js';
import { TextMemo } from './text-memo.js';

const HEX = /^(?:[\da-f]{2})+$/i;
const BASE64 = /^[\w+/-]+={0,2}$/;
const MIN_ENCODED_LENGTH = 16;

function decodeEither(text: string): string {
  if (HEX.test(text)) return decode(text, 'hex');
  return BASE64.test(text) ? decode(text, 'base64') : '';
}

const decodedTexts = new TextMemo(decodeEither);

/** The bytes that a text stands for, if it is long enough to be taken for hex or base64. */
export function decodedBytes(text: string): string | undefined {
  return (text.length >= MIN_ENCODED_LENGTH && decodedTexts.get(text)) || undefined;
}

/** Letter case and base64url are not listed: the index ignores those differences. */
export function spellingsOf({ text, isBytes }: Value): string[] {
  const ofBytes = (bytes: string): string[] => [bytes, encode(bytes, 'hex'), encode(bytes, 'base64')];
  if (isBytes) return ofBytes(text);
  const decoded = decodedBytes(text);
  const bare = decoded === undefined ? text : text.replace(/=+$/, '');
  return [
    ...new Set([
      bare,
      ...ofBytes(decode(text, 'utf8')).slice(bare === text ? 0 : 1),
      ...(decoded ? ofBytes(decoded) : []),
    ]),
  ];
}

const WORDS = /[\w+/-]{8,}/g;
const MIN_REALIGNED = 24;
const MIN_WITH_CAPITAL = 20;
const HEX_DIGITS = /^[\da-f]+$/i;
const HEX_PAIRS = /^[\da-f]{2}(?::[\da-f]{2}){7,255}$/i;
/** Rules out most names and paths. */
const MAY_BE_ENCODED = /[\d=]|[A-Z]{2}|[a-fA-F]{8}/;
/** It is made of the digits of base64url, and never is that. */
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){4}[\da-f]{8}$/i;
const UUID_LENGTH = 36;
const BYTE_LIST = /^\d{1,3}(?:,\d{1,3}){7,255}$/;

/** The last, if several are as long. Empty if none is long enough to be a layer. */
function longestWordIn(text: string): string {
  let longest = '';
  for (const word of text.match(WORDS) ?? []) if (word.length >= longest.length) longest = word;
  return longest;
}

export const DIGITS = {
  hex: { bits: 4, alphabet: '0123456789abcdef' },
  base64: { bits: 6, alphabet: 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/' },
};

function valuesOf(...alphabets: string[]): Uint8Array {
  const values = new Uint8Array(128);
  for (const alphabet of alphabets)
    for (const [value, digit] of [...alphabet].entries()) values[digit.charCodeAt(0)] = value;
  return values;
}

let digitValues: Record<keyof typeof DIGITS, Uint8Array> | undefined;

/** Whether the digits from `start` on decode to no control character. Other bytes soon show one, and cost little. */
function decodesToText(word: string, start: number, codec: keyof typeof DIGITS): boolean {
  const { hex, base64 } = DIGITS;
  digitValues ??= {
    hex: valuesOf(hex.alphabet, hex.alphabet.toUpperCase()),
    base64: valuesOf(base64.alphabet, base64.alphabet.replace('+/', '-_')),
  };
  const values = digitValues[codec];
  const { bits } = DIGITS[codec];
  for (let index = start, value = 0, pending = 0; index < word.length; index++) {
    value = (value << bits) | (values[word.charCodeAt(index)] as number);
    if ((pending += bits) < 8) continue;
    const byte = (value >> (pending -= 8)) & 0xff;
    if (byte < 0x09 || (byte > 0x0d && byte < 0x20)) return false;
  }
  return true;
}

/** A cut can fall inside a byte. Text is then found again a little further on. */
function decodings(word: string, codec: keyof typeof DIGITS): string[] {
  const all = [decode(word, codec)];
  if (word.length < MIN_REALIGNED || !/[^ -~]/.test(all[0] as string)) return all;
  for (let skipped = 1; skipped < (codec === 'hex' ? 2 : 4); skipped++) {
    if (decodesToText(word, skipped, codec)) all.push(decode(word.slice(skipped), codec));
  }
  return all;
}

/** What a text may be with one encoding taken off it, or off its longest word as in `Basic dXNlcjpwYXNz`. */
export function innerLayers(text: string): string[] {
  if (text.charCodeAt(1) === 0 && text.charCodeAt(3) === 0) return [encode(text, 'ucs2')];
  if (text[2] === ':' && HEX_PAIRS.test(text)) return [decode(text.replaceAll(':', ''), 'hex')];
  // What `toString()` makes of a Uint8Array.
  if (text.charCodeAt(0) <= 0x39 && BYTE_LIST.test(text)) return [String.fromCharCode(...text.split(',').map(Number))];
  if (!MAY_BE_ENCODED.test(text) || (text.length === UUID_LENGTH && UUID.test(text))) return [];
  const word = longestWordIn(text);
  if (word === '') return [];
  if (HEX_DIGITS.test(word)) return decodings(word, 'hex');
  // So long a stretch of base64 has a capital, and a slug or a path has none.
  if (word.length >= MIN_WITH_CAPITAL && !/[A-Z]/.test(word)) return [];
  // Identifiers are made of the same characters, but seldom have a digit or two capitals in a row.
  return /\d|[A-Z]{2}/.test(word) || text[text.lastIndexOf(word) + word.length] === '='
    ? decodings(word, 'base64')
    : [];
}
