/** A digest is public, unless a key went into it along with other input. Then it serves as a MAC. */
import type { Origin } from '../../recorder/events.js';
import { decode, textOfView, viewOf } from '../host/bytes.js';
import { findPresented } from '../requests/presented.js';
import { type Caller, findCaller, sourceAt } from './caller.js';
import { findDigestOrRandom, findSecret, isRemembered, knownSource, remember } from './memory.js';
import { noteComputed } from './recent.js';
import type { KnownSource } from './remembered.js';

/** A key is put before or after the message, so the middle of a long input is not looked at. */
const INPUT_END = 1024;
const MAX_KEYS = 16;
const MIN_KEY_LENGTH = 4;
const KEY_ORIGINS = new Set<Origin>([
  'label',
  'field',
  'declared-env',
  'env',
  'kdf',
  'keyed-digest',
  'key-named-digest',
]);

/** Values that the code has joined to other text under a name such as `secret`. */
const namedKeys: string[] = [];

function ends(text: string): string {
  return text.length > 2 * INPUT_END ? text.slice(0, INPUT_END) + text.slice(-INPUT_END) : text;
}

/** Adds one piece to the input of a digest so far. */
export function extendInput(input: string, data: unknown): string {
  if (typeof data === 'string') return ends(input + ends(data));
  const view = viewOf(data);
  if (!view) return input;
  const isLong = view.length > 2 * INPUT_END;
  return ends(
    input + (isLong ? textOfView(view, 0, INPUT_END) + textOfView(view, view.length - INPUT_END) : textOfView(view)),
  );
}

export function noteKey(value: unknown): void {
  const key = extendInput('', value);
  if (key.length < MIN_KEY_LENGTH || namedKeys.includes(key)) return;
  if (namedKeys.push(key) > MAX_KEYS) namedKeys.shift();
}

function keyingOf(input: string): { origin: Origin; key: string } | undefined {
  const match = findSecret(input);
  if (
    match &&
    (match.part === 'joined' || match.part === 'embedded') &&
    KEY_ORIGINS.has(match.remembered.source.origin)
  ) {
    const { origin } = match.remembered.source;
    return origin === 'key-named-digest'
      ? { origin, key: 'a value named like a key' }
      : { origin: 'keyed-digest', key: 'a secret' };
  }
  const hasNamedKey = namedKeys.some((key) => key !== input && input.includes(key));
  return hasNamedKey ? { origin: 'key-named-digest', key: 'a value named like a key' } : undefined;
}

/** Whether a digest's input is one credential or secret and nothing more. */
export function isOneValue(input: string): boolean {
  return (
    findPresented(input) !== undefined ||
    findSecret(input)?.part === 'whole' ||
    findDigestOrRandom(input)?.part === 'whole'
  );
}

export function algorithmName(algorithm: unknown): string {
  return typeof algorithm === 'string' && /^[\w/-]{1,24}$/.test(algorithm)
    ? algorithm.toUpperCase().replace(/^SHA-/, 'SHA')
    : '';
}

export const JOINED_DIGEST = 'a digest of joined values';
let plainSources: [single: KnownSource, joined: KnownSource] | undefined;

/** `pieces` is how many calls fed the input. Without `caller`, the stack is taken if it is needed. */
export function rememberDigest(bytes: string, input: string, pieces: number, caller?: Caller): void {
  const value = { text: bytes, isBytes: true };
  const keying = findPresented(input) ? undefined : keyingOf(input);
  if (keying) {
    const from = caller ?? findCaller();
    const source = sourceAt(from, keying.origin, `a digest that mixes ${keying.key} with other input`);
    return noteComputed(remember(value, source), { callers: from.functions, key: '', input });
  }
  // A library that wraps node:crypto is seen twice.
  if (isRemembered(bytes, 'computed')) return;
  plainSources ??= [
    knownSource({ origin: 'digest', description: 'a digest' }),
    knownSource({ origin: 'digest', description: JOINED_DIGEST }),
  ];
  const isJoined = pieces > 1 || /[:|&=]./.test(input.slice(0, -2));
  noteComputed(remember(value, plainSources[isJoined ? 1 : 0]), { callers: '', key: '', input });
}

export function rememberMac(bytes: string, algorithm: string, key: string, input: string, caller = findCaller()): void {
  const source = sourceAt(caller, 'hmac', algorithm ? `an HMAC-${algorithm}` : 'an HMAC');
  noteComputed(remember({ text: bytes, isBytes: true }, source), { callers: caller.functions, key, input });
}

/** The bytes behind what a `digest()` call returned. */
export function bytesOfResult(result: unknown, encoding: unknown): string | undefined {
  if (typeof result !== 'string') return extendInput('', result) || undefined;
  const name = String(encoding).toLowerCase();
  if (name === 'hex') return decode(result, 'hex');
  return name.startsWith('base64') ? decode(result, 'base64') : result;
}
