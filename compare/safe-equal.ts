import { timingSafeEqual } from 'node:crypto';
import { comparablePair, type Comparable } from './operands.js';

const LENGTH_BYTES = 8;
/** Operands are padded to a multiple of this, so that the work says little about the length of the longer one. */
const BLOCK_BYTES = 256;

/**
 * Compares two strings, or two byte arrays, in a time that does not depend on where they differ.
 * Any other value gives false, even against itself, so that a missing header never matches an unset variable.
 *
 * @throws {TypeError} if one is a string and the other is bytes.
 */
export function safeEqual(a: unknown, b: unknown): boolean {
  const pair = comparablePair(a, b);
  if (!pair) return false;
  const longest = Math.max(byteLength(pair[0]), byteLength(pair[1]), 1);
  const size = LENGTH_BYTES + Math.ceil(longest / BLOCK_BYTES) * BLOCK_BYTES;
  const left = frame(pair[0], size);
  const right = frame(pair[1], size);
  const equal = timingSafeEqual(left, right);
  // Other buffers share this memory, and must not find a secret in it.
  left.fill(0);
  right.fill(0);
  return equal;
}

function byteLength(value: Comparable): number {
  return typeof value === 'string' ? value.length * 2 : value.length;
}

/** The length, the content, then zeros. With the length inside, one comparison decides both and nothing branches. */
function frame(value: Comparable, size: number): Buffer {
  // From the shared pool: Buffer.alloc would cost more than all the rest.
  const framed = Buffer.allocUnsafe(size).fill(0);
  framed.writeDoubleLE(value.length);
  // UTF-16 is the one encoding that keeps every two strings apart. UTF-8 merges lone surrogates.
  if (typeof value === 'string') framed.write(value, LENGTH_BYTES, 'utf16le');
  else framed.set(value, LENGTH_BYTES);
  return framed;
}
