import { comparablePair } from './operands.js';
import { sameContent } from './same-content.js';

/**
 * Compares two strings, or two byte arrays, in a time that does not depend on where they differ.
 * Any other value gives false, even against itself, so that a missing header never matches an unset variable.
 *
 * @throws {TypeError} if one is a string and the other is bytes.
 */
export function safeEqual(a: unknown, b: unknown): boolean {
  const pair = comparablePair(a, b);
  return pair !== undefined && sameContent(pair[0], pair[1]);
}
