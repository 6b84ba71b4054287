export type Comparable = string | Uint8Array;

const BLOCK_BYTES = 256;
const TYPED_ARRAY_PROTOTYPE: object = Object.getPrototypeOf(Uint8Array.prototype);

/** `instanceof` fails across realms, as under Jest. The built-in tag's getter works there and cannot be forged. */
function isBytes(value: unknown): value is Uint8Array {
  return Reflect.get(TYPED_ARRAY_PROTOTYPE, Symbol.toStringTag, value) === 'Uint8Array';
}

/** The two values if both are strings or both are bytes. One of each is a mistake in the caller, and throws. */
export function comparablePair(a: unknown, b: unknown): [Comparable, Comparable] | undefined {
  if (!(typeof a === 'string' || isBytes(a)) || !(typeof b === 'string' || isBytes(b))) return undefined;
  if (typeof a !== typeof b) {
    throw new TypeError('Cannot compare a string with bytes. Convert one of them, with the encoding that you mean.');
  }
  return [a, b];
}

function byteLength(value: Comparable): number {
  return typeof value === 'string' ? value.length * 2 : value.length;
}

/** How much to compare: whole blocks, so that the work says little about the length of the longer value. */
export function paddedBytes(a: Comparable, b: Comparable): number {
  return Math.ceil(Math.max(byteLength(a), byteLength(b), 1) / BLOCK_BYTES) * BLOCK_BYTES;
}
