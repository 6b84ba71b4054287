/** The last few digests and MACs, which explain values too short or too mangled for the index. */
import { encode } from '../host/bytes.js';
import { currentEra, watchLengthsInEraFrom } from '../probes/gate.js';
import { GRAM } from './gram-table.js';
import { knownSource } from './memory.js';
import { rareSpellingsOf } from './rare-spellings.js';
import type { Computation, Match, Remembered } from './remembered.js';
import { DIGITS } from './spellings.js';

export interface Computed extends Computation {
  remembered: Remembered;
}

/** Its spellings are worked out when first needed, and are let go with it. */
interface RecentMac {
  remembered: Remembered;
  tagSpellings: string[] | undefined;
  rareSpellings: string[] | undefined;
}

const MIN_TAG = 4;
const COUNTER_BYTES = 8;
/** Wide enough for any verifier's window of codes. */
const MAX_COUNTER_MACS = 256;
const ONE_TIME_CODE = /^\d{6,10}$/;

/** Enough for a few checks that run at the same time. */
const MAX_DIGESTS = 8;

/** A ring: moving entries along costs the garbage collector more than a digest takes. */
const digests = new Array<Computed | undefined>(MAX_DIGESTS).fill(undefined);
let newest = 0;
/** Only two: the shorter a tag, the likelier a match by chance. */
let macs: RecentMac[] = [];
const counterMacs: { number: number; remembered: Remembered }[] = [];

/** `age` is how many were computed after it. */
export function recentDigest(age = 0): Computed | undefined {
  return digests[(newest + age) % MAX_DIGESTS];
}

/** The latest of the last few that passes the test. */
export function findRecentDigest(test: (digest: Computed) => boolean): Computed | undefined {
  for (let age = 0; age < MAX_DIGESTS; age++) {
    const digest = recentDigest(age);
    if (digest && test(digest)) return digest;
  }
  return undefined;
}

/** RFC 4226's dynamic truncation. */
function truncate(mac: string): number {
  const offset = mac.charCodeAt(mac.length - 1) & 0xf;
  return [0, 1, 2, 3].reduce((number, index) => (number << 8) | mac.charCodeAt(offset + index), 0) & 0x7fffffff;
}

/** `input` is absent if a library computed the value out of sight. */
export function noteComputed(remembered: Remembered, computation?: Computation): void {
  newest = (newest + MAX_DIGESTS - 1) % MAX_DIGESTS;
  digests[newest] = {
    remembered,
    key: computation?.key ?? '',
    input: computation?.input ?? '',
    callers: computation?.callers,
  };
  const { origin } = remembered.source;
  if (origin === 'digest') return;
  const mac = { remembered, tagSpellings: undefined, rareSpellings: undefined };
  macs = macs[0] ? [mac, macs[0]] : [mac];
  watchLengthsInEraFrom(MIN_TAG);
  if (origin !== 'hmac' || remembered.text.length < 20 || (computation && computation.input.length !== COUNTER_BYTES))
    return;
  if (counterMacs.push({ number: truncate(remembered.text), remembered }) > MAX_COUNTER_MACS) counterMacs.shift();
}

function findCode(text: string): Match | undefined {
  if (counterMacs.length === 0 || !ONE_TIME_CODE.test(text)) return undefined;
  const [code, modulus, era] = [Number(text), 10 ** text.length, currentEra()];
  const mac = counterMacs.findLast(
    ({ number, remembered }) => number % modulus === code && remembered.era === era,
  )?.remembered;
  if (!mac) return undefined;
  const source = knownSource({
    origin: 'one-time-code',
    description: 'a one-time code cut from an HMAC',
    place: mac.source.place,
  });
  return { remembered: { ...mac, source }, part: 'whole' };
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
  return mac?.remembered.era === currentEra();
}

/** Finds a one-time code, or a MAC cut to a few characters. `otherLength` is that of what it is compared with. */
export function findShortTag(text: string, otherLength: number): Match | undefined {
  if (text.length < MIN_TAG || text.length > 10 || !isFresh(macs[0])) return undefined;
  const code = findCode(text);
  if (code || text.length >= GRAM || text.length !== otherLength) return code;
  const remembered = macs.find((mac) => isFresh(mac) && isTagOf(mac, text))?.remembered;
  return remembered && { remembered, part: 'cut' };
}

function isRespelling(mac: RecentMac, sought: string): boolean {
  mac.rareSpellings ??= rareSpellingsOf(mac.remembered.text);
  return mac.rareSpellings.some((spelling) => spelling.includes(sought));
}

/** Finds a MAC in base32, base58 or the like. They cost too much to index, so this is only asked under a name. */
export function findRespelled(text: string): Match | undefined {
  if (!/^[a-z\d]{10,160}=*$/i.test(text)) return undefined;
  const sought = text.replace(/=+$/, '').toLowerCase();
  const remembered = macs.find((mac) => isFresh(mac) && isRespelling(mac, sought))?.remembered;
  return remembered && { remembered, part: 'whole' };
}

/** Finds a MAC that was read as text, as by `digest().toString()`, which loses too much for the index to know it. */
export function findMangled(text: string): Match | undefined {
  if (macs.length === 0 || text.length < GRAM || text.length > 64 || !/[^ -~]/.test(text)) return undefined;
  const remembered = macs.find((mac) =>
    (['utf8', 'ascii', 'ucs2'] as const).some((codec) => encode(mac.remembered.text, codec) === text),
  )?.remembered;
  return remembered && { remembered, part: 'whole' };
}
