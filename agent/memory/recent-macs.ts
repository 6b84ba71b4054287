/** The last few MACs, which explain values too short or too mangled for the index. */
import { currentActivity, watchLengthsInActivityFrom } from '../context/prefilter.js';
import { encode } from '../host/bytes.js';
import { reportBlindSpot } from '../host/journal.js';
import { GRAM } from './index/gram-table.js';
import { rareSpellingsOf } from './index/rare-spellings.js';
import { DIGITS } from './index/spellings.js';
import { findCode } from './one-time-codes.js';
import type { Match, Remembered } from './remembered.js';

/** Its spellings are worked out when first needed, and are let go with it. */
interface RecentMac {
  remembered: Remembered;
  tagSpellings: string[] | undefined;
  rareSpellings: string[] | undefined;
}

const MIN_TAG = 4;
/** The shorter a tag, the likelier a match by chance. So only a credential's name gets more MACs looked at. */
const MAX_NAMELESS = 2;
const MAX_MACS = 16;
const RARE_SPELLING = /^[a-z\d]{10,160}=*$/i;

/** A ring, with one more than are searched, to show whether a fresh one was left out. */
const macs = new Array<RecentMac | undefined>(MAX_MACS + 1).fill(undefined);
let newest = 0;

export function noteMac(remembered: Remembered): void {
  newest = (newest + MAX_MACS) % macs.length;
  macs[newest] = { remembered, tagSpellings: undefined, rareSpellings: undefined };
  watchLengthsInActivityFrom(MIN_TAG);
}

/** `age` is how many were computed after it. */
function macAged(age: number): RecentMac | undefined {
  return macs[(newest + age) % macs.length];
}

function findMac(count: number, test: (mac: RecentMac) => boolean): Remembered | undefined {
  for (let age = 0; age < count; age++) {
    const mac = macAged(age);
    if (mac && test(mac)) return mac.remembered;
  }
  return undefined;
}

/** The bit that tells a small letter from its capital. */
const CASE_BIT = 0x20;

function isSpelledAs(code: number, byte: number, hexDigit: number, base64Digit: number): boolean {
  const lower = code | CASE_BIT;
  return (
    lower === (byte | CASE_BIT) ||
    lower === DIGITS.hex.alphabet.charCodeAt(hexDigit) ||
    lower === (DIGITS.base64.alphabet.charCodeAt(base64Digit) | CASE_BIT) ||
    // Base64url spells the last two digits in its own way.
    base64Digit >= 62
  );
}

/** One character at each end rules out nearly every text, before the MAC has to be spelled. */
function mayBeTagOf(mac: string, tag: string): boolean {
  const first = mac.charCodeAt(0);
  const last = mac.charCodeAt(mac.length - 1);
  const lastDigit = (last << (6 - 2 * (mac.length % 3 || 3))) & 63;
  return (
    isSpelledAs(tag.charCodeAt(0), first, first >> 4, first >> 2) ||
    isSpelledAs(tag.charCodeAt(tag.length - 1), last, last & 15, lastDigit)
  );
}

function tagSpellingsOf(bytes: string): string[] {
  const base64 = encode(bytes, 'base64');
  const base64url = base64.replaceAll('+', '-').replaceAll('/', '_');
  return [bytes, encode(bytes, 'hex'), base64, base64url].map((spelling) => spelling.toLowerCase());
}

function isTagOf(mac: RecentMac, text: string): boolean {
  const bytes = mac.remembered.text;
  if (!mayBeTagOf(bytes, text)) return false;
  const tag = text.toLowerCase();
  mac.tagSpellings ??= tagSpellingsOf(bytes);
  return mac.tagSpellings.some((spelling) => spelling.startsWith(tag) || spelling.endsWith(tag));
}

function isFresh(mac: RecentMac | undefined): boolean {
  return mac?.remembered.activity === currentActivity();
}

/** Finds a one-time code, or a MAC cut to a few characters. `otherLength` is that of what it is compared with. */
export function findShortTag(text: string, otherLength: number): Match | undefined {
  if (text.length < MIN_TAG || text.length > 10 || !isFresh(macAged(0))) return undefined;
  const code = findCode(text);
  if (code || text.length >= GRAM || text.length !== otherLength) return code;
  const remembered = findMac(MAX_NAMELESS, (mac) => isFresh(mac) && isTagOf(mac, text));
  return remembered && { remembered, part: 'cut' };
}

function isRespelling(mac: RecentMac, sought: string): boolean {
  mac.rareSpellings ??= rareSpellingsOf(mac.remembered.text);
  return mac.rareSpellings.some((spelling) => spelling.includes(sought));
}

function isShort({ length }: string): boolean {
  return length >= MIN_TAG && length < GRAM;
}

/** Finds a MAC in base32, base58 or the like, which cost too much to index, or a short tag of an earlier one. */
export function findMacUnderName(text: string): Match | undefined {
  if (isShort(text)) {
    const remembered = findMac(MAX_MACS, (mac) => isFresh(mac) && isTagOf(mac, text));
    return remembered && { remembered, part: 'cut' };
  }
  if (!RARE_SPELLING.test(text)) return undefined;
  const sought = text.replace(/=+$/, '').toLowerCase();
  const remembered = findMac(MAX_MACS, (mac) => isFresh(mac) && isRespelling(mac, sought));
  return remembered && { remembered, part: 'whole' };
}

/** For a signature that no MAC explains. */
export function reportUnsearchedMacs(text: string): void {
  if (isFresh(macAged(MAX_MACS)) && (isShort(text) || RARE_SPELLING.test(text)))
    reportBlindSpot('limit', `A short or rarely encoded signature was looked for only in the last ${MAX_MACS} MACs.`);
}

/** Finds a MAC that was read as text, as by `digest().toString()`, which loses too much for the index to know it. */
export function findMangled(text: string): Match | undefined {
  if (!macAged(0) || text.length < GRAM || text.length > 64 || !/[^ -~]/.test(text)) return undefined;
  const remembered = findMac(MAX_NAMELESS, (mac) =>
    (['utf8', 'ascii', 'ucs2'] as const).some((codec) => encode(mac.remembered.text, codec) === text),
  );
  return remembered && { remembered, part: 'whole' };
}
