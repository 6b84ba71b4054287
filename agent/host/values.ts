/** Reads the program's values without running any of its code: no getter, no Proxy trap, no `toString`. */
import { types } from 'node:util';
import { textOfView, viewOf } from './bytes.js';

export const { isProxy, isPromise } = types;

/** The longest operand that is looked into. */
export const MAX_VALUE_LENGTH = 16_384;

/** A string, or bytes as a latin1 string. */
export interface Value {
  text: string;
  isBytes: boolean;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** A data property, own or inherited. */
export function peek(object: unknown, name: PropertyKey): unknown {
  let holder = object;
  while ((isObject(holder) || typeof holder === 'function') && !isProxy(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    if (descriptor) return descriptor.value;
    holder = Object.getPrototypeOf(holder);
  }
  return undefined;
}

export function hasProperty(object: unknown, name: string): boolean {
  for (let holder = object; isObject(holder) && !isProxy(holder); holder = Object.getPrototypeOf(holder)) {
    if (Object.hasOwn(holder, name)) return true;
  }
  return false;
}

export function isPlainArray(value: unknown): value is unknown[] {
  return isObject(value) && !isProxy(value) && Array.isArray(value);
}

export function elementsOf(array: ArrayLike<unknown>, limit: number): unknown[] {
  return Array.from({ length: Math.min(array.length, limit) }, (_, index) => peek(array, index));
}

export function entriesOf(object: unknown): [string, unknown][] {
  return isObject(object) && !isProxy(object) ? Object.keys(object).map((key) => [key, peek(object, key)]) : [];
}

/** A non-empty string, or bytes. Of bytes past the limit it reads only enough to show that they are. */
export function valueOf(value: unknown): Value | undefined {
  if (typeof value === 'string') return value === '' ? undefined : { text: value, isBytes: false };
  const view = viewOf(value);
  return view?.length
    ? { text: textOfView(view, 0, Math.min(view.length, MAX_VALUE_LENGTH + 1)), isBytes: true }
    : undefined;
}

const isByte = (element: unknown): boolean => typeof element === 'number' && (element & 0xff) === element;
const isCharacter = (element: unknown): boolean => typeof element === 'string' && element.length === 1;
const MIN_SEQUENCE = 4;
export const MAX_SEQUENCE = 1000;

function elementTestFor(array: unknown[]): typeof isByte | undefined {
  return [isByte, isCharacter].find((test) => test(peek(array, 0)));
}

export function isOverlongSequence(value: unknown): boolean {
  return isPlainArray(value) && value.length > MAX_SEQUENCE && elementTestFor(value) !== undefined;
}

/** As `valueOf`, but also for an array of characters or of byte values. */
export function sequenceOf(value: unknown): Value | undefined {
  if (!isPlainArray(value)) return valueOf(value);
  if (value.length < MIN_SEQUENCE || value.length > MAX_SEQUENCE) return undefined;
  const fits = elementTestFor(value);
  const elements = fits && elementsOf(value, MAX_SEQUENCE);
  if (!elements?.every(fits as typeof isByte)) return undefined;
  return {
    text: fits === isByte ? String.fromCharCode(...(elements as number[])) : elements.join(''),
    isBytes: fits === isByte,
  };
}
