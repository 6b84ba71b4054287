export type Comparable = string | Uint8Array;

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
