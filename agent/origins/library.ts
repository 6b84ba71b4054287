/** What a plain-JavaScript library gives as a MAC, derived key or digest. */
import { attempt } from '../host/journal.js';
import { whenFulfilled } from '../host/promises.js';
import { elementsOf, isPlainArray, isPromise, peek, sequenceOf } from '../host/values.js';
import { decodedBytes } from '../memory/index/spellings.js';
import type { KnownSource } from '../memory/remembered.js';
import { memory } from '../memory/thread-memory.js';
import { extendInput, rememberDigest } from './digest.js';

const MIN_BYTES = 16;
const MAX_BYTES = 256;

let digestInput = '';

export function noteDigestInput(input: unknown): void {
  digestInput = extendInput('', input);
}

function bytesOfWords(words: unknown[]): string {
  return words
    .map((word) =>
      typeof word === 'number' ? String.fromCharCode(...[24, 16, 8, 0].map((bits) => (word >>> bits) & 0xff)) : '',
    )
    .join('');
}

/** Libraries give bytes, hex, base64, a binary string, or 32-bit words, bare or in an object. */
function bytesOf(result: unknown): string | undefined {
  if (typeof result === 'string') return decodedBytes(result) ?? (/[^ -~]/.test(result) ? result : undefined);
  const sequence = sequenceOf(result);
  if (sequence) return sequence.text;
  const [words, size, data] = [
    isPlainArray(result) ? result : peek(result, 'words'),
    peek(result, 'sigBytes'),
    peek(result, 'data'),
  ];
  if (isPlainArray(words))
    return bytesOfWords(elementsOf(words, MAX_BYTES / 4)).slice(0, typeof size === 'number' ? size : undefined);
  return typeof data === 'string' ? data : undefined;
}

function looksComputed(bytes: string): boolean {
  return (
    bytes.length >= MIN_BYTES && bytes.length <= MAX_BYTES && new Set(bytes.slice(-MIN_BYTES)).size > MIN_BYTES / 2
  );
}

export function rememberLibraryResult(result: unknown, source: KnownSource, input = digestInput): void {
  if (isPromise(result)) {
    return whenFulfilled(result, (value) =>
      attempt('following a digest', () => rememberLibraryResult(value, source, input)),
    );
  }
  const text = bytesOf(result);
  if (text === undefined) return;
  // One computation is often seen twice: inside the library or in node:crypto, and again where it was called.
  const latest = memory.digests.aged(0)?.remembered;
  const isRepeat = latest?.text === text && latest.activity === memory.activity;
  // An HMAC that is built on a plain digest ends with one.
  if (isRepeat && (latest.source.origin !== 'digest' || source.origin === 'digest')) return;
  if (!looksComputed(text)) return;
  if (source.origin === 'digest') return rememberDigest(text, input, 1);
  memory.digests.add(memory.remember({ text, isBytes: true }, source));
}
