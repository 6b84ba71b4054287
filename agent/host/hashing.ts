/** Loading node:crypto can cost as much as the rest of the agent's start-up, so it hashes in JavaScript until then. */
import type * as Crypto from 'node:crypto';
import { sha256 } from '@noble/hashes/sha2.js';
import { builtIn, whenLoaded } from './built-ins.js';
import { loadQuietly } from './bundles.js';
import { hexOf, utf8BytesOf } from './bytes.js';

/** Hashing so many characters in JavaScript takes as long as the load. */
const LOAD_PAYS_FROM = 1_000_000;

let nativeHash: typeof Crypto.hash | undefined;

// Taken before the agent hooks it or the program sees it.
whenLoaded('crypto', () => (nativeHash = builtIn('crypto').hash));

function tryToLoad(): void {
  try {
    loadQuietly(() => builtIn('crypto'));
  } catch {
    // The digest is the same without it.
  }
}

export function hashOf(...parts: string[]): string {
  const text = parts.join('');
  if (!nativeHash && text.length >= LOAD_PAYS_FROM) tryToLoad();
  return (nativeHash?.('sha256', text, 'hex') ?? hexOf(sha256(utf8BytesOf(text)))).slice(0, 32);
}
