/** Digests and MACs, with what went into them. */
import { decode, textOfView, viewOf } from '../host/bytes.js';
import { decodedBytes } from '../memory/index/spellings.js';
import { type Computation, INPUT_END, type KnownSource } from '../memory/remembered.js';
import { memory } from '../memory/thread-memory.js';
import { type Caller, callingFunctions, findCaller, sourceAt } from './caller.js';
import { couldHoldKey, isDocument, isRandomBytes, keyingOf } from './keying.js';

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
  memory.namedKeys.add(extendInput('', value), memory.activity);
}

/** Whether a digest's input is one credential or secret and nothing more. */
export function isOneValue(input: string): boolean {
  return (
    memory.presented.find(input) !== undefined ||
    memory.find(input, 'secrets')?.part === 'whole' ||
    memory.find(input, 'candidates')?.part === 'whole'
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

const JOINED = /[:|&=].[^]{2}/;
let plainSources: [single: KnownSource, joined: KnownSource] | undefined;

function plainSourceOf(input: string, pieces: number): KnownSource {
  plainSources ??= [
    memory.sources.of({ origin: 'digest', description: 'a digest' }),
    memory.sources.of({ origin: 'digest', description: 'a digest of joined values', digestOf: 'joined-values' }),
  ];
  return plainSources[pieces > 1 || JOINED.test(input) ? 1 : 0];
}

/** For what `digest()` returned. That of a document is mostly an ETag, which nothing compares, so it waits undecoded. */
export function rememberDigestResult(result: unknown, encoding: unknown, input: string, pieces: number): void {
  if (typeof result === 'string' && isDocument(input))
    return memory.rememberDigestLater(
      () => bytesOfResult(result, encoding) as string,
      plainSourceOf(input, pieces),
      input,
    );
  const bytes = bytesOfResult(result, encoding);
  if (bytes) rememberDigest(bytes, input, pieces);
}

/** `pieces` is how many calls fed the input. Without `caller`, the stack is taken if it is needed. */
export function rememberDigest(bytes: string, input: string, pieces: number, caller?: Caller): void {
  const value = { text: bytes, isBytes: true };
  const keying = keyingOf(input);
  if (keying) {
    const source = sourceAt(caller ?? findCaller('digest'), keying.origin, keying.description, keying.digestOf);
    return memory.digests.add(memory.remember(value, source), { key: '', input });
  }
  // A library that wraps node:crypto is seen twice.
  if (memory.originOf(bytes, 'computed')) return;
  const remembered = memory.remember(value, plainSourceOf(input, pieces));
  if (input.length === 2 * INPUT_END && couldHoldKey(input)) memory.markPartlySearched(remembered);
  memory.digests.add(remembered, { key: '', input });
}

export function rememberMac(bytes: string, description: string, computation: Computation, caller: Caller): void {
  const source = sourceAt(caller, 'hmac', description);
  memory.digests.add(memory.remember({ text: bytes, isBytes: true }, source), computation);
}

/** Takes the stack only if the MAC could be one half of hashing both sides. */
export function computationOf(key: string, input: string): Computation {
  const mayBeOneOfTwo = isRandomBytes(key) || memory.presented.find(input) || memory.originOf(input, 'declared');
  return { callers: mayBeOneOfTwo ? callingFunctions() : undefined, key, input };
}

/** The bytes behind what a `digest()` call returned. */
export function bytesOfResult(result: unknown, encoding: unknown): string | undefined {
  if (typeof result !== 'string') return extendInput('', result) || undefined;
  const name = typeof encoding === 'string' ? encoding.toLowerCase() : '';
  const codec = name === 'hex' ? name : name.startsWith('base64') ? 'base64' : undefined;
  return codec ? (decodedBytes(result) ?? decode(result, codec)) : result;
}
