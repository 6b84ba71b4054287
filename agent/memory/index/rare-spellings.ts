/** Encodings that Node does not have, and that programs bring along or write themselves. */
import { encode } from '../../host/bytes.js';

const DIGITS = '0123456789';
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** RFC 4648's two, and Crockford's. */
const BASE32_ALPHABETS = [`${LETTERS}234567`, DIGITS + LETTERS.slice(0, 22), DIGITS + LETTERS.replace(/[ilou]/g, '')];
/** Decimal, base36, base58 and base62, with their capitals in lower case. */
const NUMBER_ALPHABETS = [
  DIGITS,
  DIGITS + LETTERS,
  DIGITS.slice(1) + LETTERS.replace(/[io]/g, '') + LETTERS.replace('l', ''),
  DIGITS + LETTERS + LETTERS,
];
const MAX_BYTES = 64;

function spell(number: bigint, alphabet: string): string {
  const base = BigInt(alphabet.length);
  let text = '';
  for (let rest = number; rest > 0n; rest /= base) text = alphabet.charAt(Number(rest % base)) + text;
  return text;
}

/** In lower case. */
export function rareSpellingsOf(bytes: string): string[] {
  if (bytes.length > MAX_BYTES) return [];
  const number = BigInt(`0x0${encode(bytes, 'hex')}`);
  const length = Math.ceil((bytes.length * 8) / 5);
  const aligned = (number << BigInt(length * 5 - bytes.length * 8)).toString(32).padStart(length, '0');
  return [
    ...BASE32_ALPHABETS.map((alphabet) => aligned.replace(/./g, (digit) => alphabet.charAt(parseInt(digit, 32)))),
    ...NUMBER_ALPHABETS.map((alphabet) => spell(number, alphabet)),
  ];
}
