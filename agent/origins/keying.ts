/** A digest is public, unless a key went into it along with other input. Then it serves as a MAC. */
import { ORIGINS } from '../../model/origins.js';
import { encode } from '../host/bytes.js';
import type { Computed } from '../memory/recent-digests.js';
import type { DescribedSource } from '../memory/remembered.js';
import { memory } from '../memory/thread-memory.js';

export type Keying = Omit<DescribedSource, 'place'>;

const MIXES_SECRET: Keying = { origin: 'keyed-digest', description: 'a digest that mixes a secret with other input' };
const MIXES_NAMED_KEY: Keying = {
  origin: 'key-named-digest',
  description: 'a digest that mixes a value named like a key with other input',
};
const MIXES_RANDOM: Keying = {
  origin: 'key-named-digest',
  description: 'a digest that mixes random bytes with other input',
};
const STRETCHED: Keying = {
  origin: 'key-named-digest',
  description: 'a digest that was stretched over many rounds',
  digestOf: 'earlier-rounds',
};

const CLOSERS = new Map(Object.entries({ '{': '}', '[': ']', '<': '>' }));
const DOCUMENT_START = /^(?:[[{]\s*["[{]|<[!?a-z])/i;
const MAX_SHORT_INPUT = 256;
const MIN_RANDOM_KEY = 16;
const MIN_ROUNDS = 3;

/** What the latest digests each added to the one before, and how many in a row did. */
const stretch = { salt: '', rounds: 0 };

/** A digest of a whole JSON or markup document is there to show whether that changed, whatever is in it. */
export function isDocument(input: string): boolean {
  const closer = CLOSERS.get(input.charAt(0));
  return closer !== undefined && input.trimEnd().endsWith(closer) && DOCUMENT_START.test(input);
}

export function couldHoldKey(input: string): boolean {
  return (!memory.namedKeys.isEmpty || memory.hasAny('keys')) && !isDocument(input);
}

function findKey(input: string): Keying | undefined {
  const match = memory.find(input, 'keys');
  if (match?.part === 'joined' || match?.part === 'embedded') {
    const { origin, digestOf } = match.remembered.source;
    if (origin === 'key-named-digest') return digestOf === 'earlier-rounds' ? STRETCHED : MIXES_NAMED_KEY;
    if (ORIGINS[origin].isKey) return MIXES_SECRET;
  }
  return memory.namedKeys.isMixedInto(input, memory.activity) ? MIXES_NAMED_KEY : undefined;
}

export function isRandomBytes(text: string): boolean {
  return memory.originOf(text, 'random') !== undefined;
}

/** Random text that is hashed is mostly a nonce from a message. Raw bytes that stay in the program are a key or salt. */
function hasRandomEnd(input: string): boolean {
  if (input.length > MAX_SHORT_INPUT / 2 || !/[^\s -~]/.test(input)) return false;
  for (let length = MIN_RANDOM_KEY; length < input.length; length += 2) {
    if (isRandomBytes(input.slice(0, length)) || isRandomBytes(input.slice(-length))) return true;
  }
  return false;
}

/** The spelling of the digest before that an input holds. No input holds its own digest. */
function fedBackInto(input: string): string | undefined {
  const previous = input.length <= MAX_SHORT_INPUT ? memory.digests.aged(0) : undefined;
  if (previous?.input.length !== input.length || previous.input === input) return undefined;
  const bytes = previous.remembered.text;
  return [bytes, encode(bytes, 'hex'), encode(bytes, 'base64')].find((text) => input.includes(text));
}

/** Password hashing feeds each digest back in with the same salt. A chain of records adds something new each time. */
function isStretching(input: string): boolean {
  const fedBack = fedBackInto(input);
  const salt = fedBack ? input.replace(fedBack, '') : '';
  stretch.rounds = fedBack ? (salt === stretch.salt ? stretch.rounds + 1 : 1) : 0;
  stretch.salt = salt;
  return stretch.rounds >= MIN_ROUNDS;
}

export function keyingOf(input: string): Keying | undefined {
  if (isDocument(input) || memory.presented.find(input)) return undefined;
  if (isStretching(input)) {
    const { remembered } = memory.digests.aged(0) as Computed;
    // Only the last round is a result, and the others would push out what is worth keeping.
    memory.takeBack(remembered);
    return remembered.source.origin === 'keyed-digest' ? MIXES_SECRET : STRETCHED;
  }
  return findKey(input) ?? (hasRandomEnd(input) ? MIXES_RANDOM : undefined);
}
