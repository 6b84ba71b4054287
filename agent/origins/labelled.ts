/** Values that the user declared secret: results of labelled functions, labelled variables and tagged fields. */
import type { FieldOwner } from '../../analysis/plan/plan.js';
import { attempt, reportBlindSpot } from '../host/journal.js';
import { whenFulfilled } from '../host/promises.js';
import { elementsOf, hasProperty, isPlainArray, isPromise, MAX_VALUE_LENGTH, peek, valueOf } from '../host/values.js';
import type { KnownSource } from '../memory/remembered.js';
import { memory } from '../memory/thread-memory.js';

const MAX_ELEMENTS = 10_000;
const MAX_DEPTH = 2;

export function rememberResult(result: unknown, source: KnownSource, depth = 0): void {
  if (isPromise(result)) {
    return whenFulfilled(result, (value) => attempt('remembering a secret', () => rememberResult(value, source)));
  }
  const value = valueOf(result);
  const isTooLarge = value
    ? value.text.length > MAX_VALUE_LENGTH
    : isPlainArray(result) && result.length > (depth === MAX_DEPTH ? 0 : MAX_ELEMENTS);
  if (isTooLarge) {
    reportBlindSpot(
      'limit',
      `Not all of ${source.description} is remembered: the limits are ${MAX_VALUE_LENGTH} characters, ${MAX_ELEMENTS} elements and ${MAX_DEPTH} levels of arrays.`,
    );
  }
  if (value && !isTooLarge) memory.remember(value, source);
  if (!isPlainArray(result) || depth === MAX_DEPTH) return;
  for (const element of elementsOf(result, MAX_ELEMENTS)) rememberResult(element, source, depth + 1);
}

function isInstanceOf(object: unknown, className: string | undefined): boolean {
  for (let type = peek(object, 'constructor'); typeof type === 'function'; type = Object.getPrototypeOf(type)) {
    if (peek(type, 'name') === className) return true;
  }
  return false;
}

/** Whether an object is one of those that a field with a common name was tagged in. */
export function fitsOwner(object: unknown, owners: FieldOwner[]): boolean {
  return owners.some(
    ({ className, siblings }) =>
      (className !== undefined && isInstanceOf(object, className)) ||
      (siblings.length > 0 && siblings.every((name) => hasProperty(object, name))),
  );
}
