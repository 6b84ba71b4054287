/** Digests and MACs, with what went into them. */
import { decode, textOfView, viewOf } from '../host/bytes.js';
import { decodedBytes } from '../memory/index/spellings.js';
import {
  findDigestOrRandom,
  findSecret,
  isRandomBytes,
  knownSource,
  markPartlySearched,
  remember,
  rememberedOrigin,
} from '../memory/memory.js';
import { findPresented } from '../memory/presented.js';
import { noteComputed } from '../memory/recent-digests.js';
import { type Computation, INPUT_END, type KnownSource } from '../memory/remembered.js';
import { type Caller, callingFunctions, findCaller, sourceAt } from './caller.js';
import { couldHoldKey, keyingOf, noteNamedKey } from './keying.js';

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
  noteNamedKey(extendInput('', value));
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

/** A program mostly keeps to one algorithm. */
const latestMac = { algorithm: '' as unknown, description: 'an HMAC' };

export function describeHmac(algorithm: unknown): string {
  if (algorithm !== latestMac.algorithm) {
    const name = algorithmName(algorithm);
    Object.assign(latestMac, { algorithm, description: name ? `an HMAC-${name}` : 'an HMAC' });
  }
  return latestMac.description;
}

export const JOINED_DIGEST = 'a digest of joined values';
let plainSources: [single: KnownSource, joined: KnownSource] | undefined;

/** `pieces` is how many calls fed the input. Without `caller`, the stack is taken if it is needed. */
export function rememberDigest(bytes: string, input: string, pieces: number, caller?: Caller): void {
  const value = { text: bytes, isBytes: true };
  const keying = keyingOf(input);
  if (keying) {
    const source = sourceAt(caller ?? findCaller('digest'), keying.origin, keying.description);
    return noteComputed(remember(value, source), { key: '', input });
  }
  // A library that wraps node:crypto is seen twice.
  if (rememberedOrigin(bytes, 'computed')) return;
  plainSources ??= [
    knownSource({ origin: 'digest', description: 'a digest' }),
    knownSource({ origin: 'digest', description: JOINED_DIGEST }),
  ];
  const isJoined = pieces > 1 || /[:|&=].[^]{2}/.test(input);
  const remembered = remember(value, plainSources[isJoined ? 1 : 0]);
  if (input.length === 2 * INPUT_END && couldHoldKey(input)) markPartlySearched(remembered);
  noteComputed(remembered, { key: '', input });
}

export function rememberMac(bytes: string, description: string, computation: Computation, caller: Caller): void {
  const source = sourceAt(caller, 'hmac', description);
  noteComputed(remember({ text: bytes, isBytes: true }, source), computation);
}

/** Takes the stack only if the MAC could be one half of hashing both sides. */
export function computationOf(key: string, input: string): Computation {
  const mayBeOneOfTwo = isRandomBytes(key) || findPresented(input) || rememberedOrigin(input, 'declared');
  return { callers: mayBeOneOfTwo ? callingFunctions() : undefined, key, input };
}

/** The bytes behind what a `digest()` call returned. */
export function bytesOfResult(result: unknown, encoding: unknown): string | undefined {
  if (typeof result !== 'string') return extendInput('', result) || undefined;
  const name = typeof encoding === 'string' ? encoding.toLowerCase() : '';
  const codec = name === 'hex' ? name : name.startsWith('base64') ? 'base64' : undefined;
  return codec ? (decodedBytes(result) ?? decode(result, codec)) : result;
}
