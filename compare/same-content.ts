import { timingSafeEqual } from 'node:crypto';
import { paddedBytes, type Comparable } from './operands.js';

const LENGTH_BYTES = 8;

export function sameContent(a: Comparable, b: Comparable): boolean {
  const size = LENGTH_BYTES + paddedBytes(a, b);
  const left = frame(a, size);
  const right = frame(b, size);
  const equal = timingSafeEqual(left, right);
  // Other buffers share this memory, and must not find a secret in it.
  left.fill(0);
  right.fill(0);
  return equal;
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
