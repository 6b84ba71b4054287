/** Loading node:crypto can cost as much as the rest of the agent's start-up, so a little is hashed in JavaScript. */
import type * as Crypto from 'node:crypto';
import { sha256 } from '@noble/hashes/sha2.js';
import { builtIn, whenLoaded } from './built-ins.js';
import { loadQuietly } from './bundles.js';
import { hexOf, utf8BytesOf } from './bytes.js';

let nativeHash: typeof Crypto.hash | undefined;
/** After so many characters of source, the load is the cheaper way. */
let charactersLeft = 100_000;

// Node's streams are half of the load, and a test runner has them already.
whenLoaded('stream', () => (charactersLeft = 0));
// Taken before the agent hooks it or the program sees it.
whenLoaded('crypto', () => (nativeHash = builtIn('crypto').hash));

/** Says that a source is about to be hashed. Only this loads node:crypto, so a comparison never does. */
export function expectToHash(source: string): void {
  if (nativeHash || (charactersLeft -= source.length) > 0) return;
  try {
    loadQuietly(() => builtIn('crypto'));
  } catch {
    // The digest is the same without it.
  }
}

export function hashOf(...parts: string[]): string {
  const text = parts.join('');
  return (nativeHash?.('sha256', text, 'hex') ?? hexOf(sha256(utf8BytesOf(text)))).slice(0, 32);
}
