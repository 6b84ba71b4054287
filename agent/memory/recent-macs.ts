/** The last few MACs, which explain values too short or too mangled for the index. */
import type { Part } from '../../model/events.js';
import { encode } from '../host/bytes.js';
import { GRAM } from './index/gram-table.js';
import { rareSpellingsOf } from './index/rare-spellings.js';
import { DIGITS } from './index/spellings.js';
import type { KnownSources } from './known-sources.js';
import { OneTimeCodes } from './one-time-codes.js';
import type { Prefilter } from './prefilter.js';
import type { Computation, Match, Remembered, Surroundings } from './remembered.js';

/** Its spellings are worked out when first needed, and are let go with it. */
interface RecentMac {
  remembered: Remembered;
  tagSpellings: string[] | undefined;
  /** Joined, because one search is much quicker than several. */
  rareSpellings: string | undefined;
}

const MIN_TAG = 4;
/** The shorter a tag, the likelier a match by chance. So only a credential's name gets more MACs looked at. */
const MAX_NAMELESS = 2;
const MAX_MACS = 16;
const LOSSY_CODECS = ['utf8', 'ascii', 'ucs2'] as const;
const RARE_SPELLING = /^[a-z\d]{10,160}=*$/i;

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

function isRespelling(mac: RecentMac, sought: string): boolean {
  mac.rareSpellings ??= rareSpellingsOf(mac.remembered.text).join(' ');
  return mac.rareSpellings.includes(sought);
}

function isShort({ length }: string): boolean {
  return length >= MIN_TAG && length < GRAM;
}

export class RecentMacs {
  /** A ring, with one more than are searched, to show whether a fresh one was left out. */
  readonly #macs = new Array<RecentMac | undefined>(MAX_MACS + 1).fill(undefined);
  readonly #codes: OneTimeCodes;
  #newest = 0;

  constructor(
    private readonly prefilter: Prefilter,
    sources: KnownSources,
    private readonly surroundings: Surroundings,
  ) {
    this.#codes = new OneTimeCodes(sources, surroundings);
  }

  add(remembered: Remembered, computation: Computation | undefined): void {
    this.#newest = (this.#newest + MAX_MACS) % this.#macs.length;
    this.#macs[this.#newest] = { remembered, tagSpellings: undefined, rareSpellings: undefined };
    this.#codes.add(remembered, computation);
    this.prefilter.watchLengthsInActivityFrom(MIN_TAG);
  }

  /** `age` is how many were computed after it. */
  #aged(age: number): RecentMac | undefined {
    return this.#macs[(this.#newest + age) % this.#macs.length];
  }

  #isFresh(mac: RecentMac | undefined): mac is RecentMac {
    return mac?.remembered.activity === this.prefilter.activity;
  }

  #findFresh(
    count: number,
    test: (mac: RecentMac, text: string) => boolean,
    text: string,
    part: Part,
  ): Match | undefined {
    for (let age = 0; age < count; age++) {
      const mac = this.#aged(age);
      if (this.#isFresh(mac) && test(mac, text)) return { remembered: mac.remembered, part };
    }
    return undefined;
  }

  /** Finds a one-time code, or a MAC cut to a few characters. `otherLength` is that of what it is compared with. */
  findShortTag(text: string, otherLength: number): Match | undefined {
    if (text.length < MIN_TAG || text.length > 10 || !this.#isFresh(this.#aged(0))) return undefined;
    const code = this.#codes.find(text, this.prefilter.activity);
    if (code || text.length >= GRAM || text.length !== otherLength) return code;
    return this.#findFresh(MAX_NAMELESS, isTagOf, text, 'cut');
  }

  /** Finds a MAC in base32, base58 or the like, which cost too much to index, or a short tag of an earlier one. */
  findUnderName(text: string): Match | undefined {
    if (isShort(text)) return this.#findFresh(MAX_MACS, isTagOf, text, 'cut');
    if (!RARE_SPELLING.test(text)) return undefined;
    return this.#findFresh(MAX_MACS, isRespelling, text.replace(/=+$/, '').toLowerCase(), 'whole');
  }

  /** For a signature that no MAC explains. */
  reportUnsearched(text: string): void {
    if (this.#isFresh(this.#aged(MAX_MACS)) && (isShort(text) || RARE_SPELLING.test(text)))
      this.surroundings.reportLimit(
        `A short or rarely encoded signature was looked for only in the last ${MAX_MACS} MACs.`,
      );
  }

  /** Finds a MAC that was read as text, as by `digest().toString()`, which loses too much for the index to know it. */
  findMangled(text: string): Match | undefined {
    if (!this.#aged(0) || text.length < GRAM || text.length > 64 || !/[^ -~]/.test(text)) return undefined;
    for (let age = 0; age < MAX_NAMELESS; age++) {
      const remembered = this.#aged(age)?.remembered;
      if (remembered && LOSSY_CODECS.some((codec) => encode(remembered.text, codec) === text))
        return { remembered, part: 'whole' };
    }
    return undefined;
  }
}
