import { comparablePair } from './operands.js';
import { sameContent } from './same-content.js';

/** A match shows that a value is a string. The flag keeps TypeScript from concluding the opposite from a mismatch. */
type Matched = string & { readonly matched?: true };

/**
 * Compares two strings, or two byte arrays, in a time that does not depend on where they differ.
 * Any other value gives false, even against itself, so that a missing header never matches an unset variable.
 *
 * @throws {TypeError} if one is a string and the other is bytes.
 */
export function safeEqual(a: string, b: string): boolean;
export function safeEqual(a: string, b: unknown): b is Matched;
export function safeEqual(a: unknown, b: string | null | undefined): a is Matched;
// eslint-disable-next-line @typescript-eslint/unified-signatures -- their order decides which value is narrowed
export function safeEqual(a: string | null | undefined, b: unknown): b is Matched;
export function safeEqual(a: unknown, b: unknown): boolean;
export function safeEqual(a: unknown, b: unknown): boolean {
  const pair = comparablePair(a, b);
  return pair !== undefined && sameContent(pair[0], pair[1]);
}
