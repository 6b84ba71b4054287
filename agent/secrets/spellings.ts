/** The ways in which one value can be written. */
import { decode, encode } from '../host/bytes.js';
import type { Value } from '../host/values.js';

const HEX = /^(?:[\da-f]{2})+$/i;
const BASE64 = /^[\w+/-]+={0,2}$/;
const MIN_ENCODED_LENGTH = 16;

/** The bytes that a text stands for, if it is long enough to be taken for hex or base64. */
export function decodedBytes(text: string): string | undefined {
  if (text.length < MIN_ENCODED_LENGTH) return undefined;
  if (HEX.test(text)) return decode(text, 'hex');
  return BASE64.test(text) ? decode(text, 'base64') : undefined;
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

const MIN_LAYER = 8;
const HEX_PAIRS = /^[\da-f]{2}(?::[\da-f]{2}){7,255}$/i;
const BYTE_LIST = /^\d{1,3}(?:,\d{1,3}){7,255}$/;

function isEncodingCharacter(code: number): boolean {
  const lower = code | 0x20;
  return (
    (lower >= 0x61 && lower <= 0x7a) ||
    (code >= 0x2f && code <= 0x39) ||
    code === 0x2b ||
    code === 0x2d ||
    code === 0x5f
  );
}

/** Takes one encoding off a text, or off its last word as in `Basic dXNlcjpwYXNz`. */
export function innerLayers(text: string): string[] {
  if (text.charCodeAt(1) === 0 && text.charCodeAt(3) === 0) return [encode(text, 'ucs2')];
  if (text[2] === ':' && HEX_PAIRS.test(text)) return [decode(text.replaceAll(':', ''), 'hex')];
  // What `toString()` makes of a Uint8Array.
  if (text.charCodeAt(0) <= 0x39 && BYTE_LIST.test(text)) return [String.fromCharCode(...text.split(',').map(Number))];
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 0x3d) end--;
  let start = end;
  while (start > 0 && isEncodingCharacter(text.charCodeAt(start - 1))) start--;
  if (end - start < MIN_LAYER) return [];
  const word = text.slice(start, end);
  if (HEX.test(word)) return [decode(word, 'hex')];
  // Identifiers are made of the same characters, but seldom have a digit or two capitals in a row.
  return end < text.length || /\d|[A-Z]{2}/.test(word) ? [decode(word, 'base64')] : [];
}
