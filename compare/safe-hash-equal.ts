import { comparablePair } from './operands.js';
import { safeEqual } from './safe-equal.js';

/**
 * Compares two digests whose length is public. True only if both have exactly `length` characters (or bytes) and are
 * equal, or if both are empty. A shorter value is never padded to fit.
 *
 * @throws {TypeError} if one is a string and the other is bytes.
 */
export function safeHashEqual(a: unknown, b: unknown, length: number): boolean {
  const pair = comparablePair(a, b);
  if (!pair) return false;
  const [left, right] = pair;
  if (left.length === 0 && right.length === 0) return true;
  return left.length === length && right.length === length && safeEqual(left, right);
}
