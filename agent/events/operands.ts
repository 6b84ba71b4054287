/** Turns what each kind of probe saw into two values to compare. */
import { types } from 'node:util';
import {
  elementsOf,
  entriesOf,
  isObject,
  isPlainArray,
  MAX_VALUE_LENGTH,
  peek,
  sequenceOf,
  valueOf,
} from '../host/values.js';
import { reportBlindSpot } from '../journal.js';
import { isWatchedLength } from '../probes/gate.js';
import type { ComparisonSite } from '../rewrite/plan.js';
import { hasSecrets } from '../secrets/memory.js';
import { recognise } from '../secrets/recognise.js';
import { siteNumbered } from '../source/units.js';
import { observe } from './comparison.js';
import { notePassedCheck } from './constant-time.js';
import { copyOf, occurrenceAt } from './occurrence.js';

/** A dependency's longer lists are only looked at if what is sought is a secret or a credential. */
const MAX_LIST = { searched: 1000, inDependency: 16 };
const MAX_DEEP_PAIRS = 64;

function isTooLong(left: string, right: string): boolean {
  if (left.length <= MAX_VALUE_LENGTH && right.length <= MAX_VALUE_LENGTH) return false;
  if (left.length === right.length && hasSecrets()) {
    reportBlindSpot(
      'limit',
      `Values longer than ${MAX_VALUE_LENGTH} characters were compared, and not searched for secrets.`,
    );
  }
  return true;
}

function isKnown(text: string, otherLength: number): boolean {
  return isWatchedLength(text) && recognise(text, otherLength) !== undefined;
}

export function observeStrings(left: string, right: string, number: number, named: boolean): void {
  if (left === '' || right === '' || isTooLong(left, right)) return;
  if (!named && !isKnown(left, right.length) && (left === right || !isKnown(right, left.length))) return;
  observe(occurrenceAt(siteNumbered(number)), { text: left, isBytes: false }, { text: right, isBytes: false });
}

function observeMembership(list: unknown[], sought: string, number: number): void {
  const site = siteNumbered<ComparisonSite>(number);
  if (site.plan.method !== 'search') return;
  const isSuspect = occurrenceAt(site).named || (sought.length <= MAX_VALUE_LENGTH && isKnown(sought, sought.length));
  if (!isSuspect && site.unit.file.installedAs !== undefined && list.length > MAX_LIST.inDependency) return;
  if (list.length > MAX_LIST.searched && !isSuspect && hasSecrets()) {
    reportBlindSpot('limit', `Only the first ${MAX_LIST.searched} items of a list were searched for secrets.`);
  }
  for (let index = 0; index < Math.min(list.length, MAX_LIST.searched); index++) {
    const element: unknown = Object.getOwnPropertyDescriptor(list, index)?.value;
    if (typeof element !== 'string' || element === '' || isTooLong(element, sought)) continue;
    if (!isSuspect && !isKnown(element, sought.length)) continue;
    const occurrence = copyOf(occurrenceAt(site));
    occurrence.method = 'membership';
    observe(occurrence, { text: element, isBytes: false }, { text: sought, isBytes: false });
  }
}

export function observeContents(held: unknown, argument: unknown, number: number): void {
  const site = siteNumbered<ComparisonSite>(number);
  const receiver = site.plan.via?.reduce(peek, held) ?? held;
  if (isPlainArray(receiver)) {
    if (typeof argument === 'string' && argument !== '') observeMembership(receiver, argument, number);
    return;
  }
  const left = valueOf(receiver);
  const right = left && valueOf(argument);
  if (!left || !right || isTooLong(left.text, right.text)) return;
  // Only a Buffer's search takes a string for bytes.
  if (left.isBytes === right.isBytes || site.plan.method === 'search') observe(occurrenceAt(site), left, right);
}

/** Compares what two structures hold at the same places, nearest first. */
export function observeDeep(first: unknown, second: unknown, number: number): void {
  const occurrence = occurrenceAt(siteNumbered(number));
  const pairs = [[first, second]];
  for (const [a, b] of pairs) {
    const [left, right] = [sequenceOf(a), sequenceOf(b)];
    if (left && left.isBytes === right?.isBytes) {
      const circumstances = a === first ? undefined : ['record-walk' as const];
      if (!isTooLong(left.text, right.text)) observe({ ...occurrence, circumstances }, left, right);
    } else if (!left && isObject(b) && pairs.length < MAX_DEEP_PAIRS) {
      const entries = isPlainArray(a) ? [...elementsOf(a, MAX_DEEP_PAIRS).entries()] : entriesOf(a);
      for (const [key, value] of entries.slice(0, MAX_DEEP_PAIRS)) pairs.push([value, peek(b, key)]);
    }
  }
}

/** This realm's getters read a DataView of any realm, and none of the program's code runs. */
function withoutDataView(value: unknown): unknown {
  if (!ArrayBuffer.isView(value) || !types.isDataView(value)) return value;
  const [buffer, offset, size] = ['buffer', 'byteOffset', 'byteLength'].map((name): unknown =>
    Reflect.get(DataView.prototype, name, value),
  );
  return new Uint8Array(buffer as ArrayBuffer, offset as number, size as number);
}

export function observeSequences(first: unknown, second: unknown, number: number): void {
  const left = sequenceOf(withoutDataView(first));
  const right = left && sequenceOf(withoutDataView(second));
  if (!left || !right || isTooLong(left.text, right.text)) return;
  const site = siteNumbered<ComparisonSite>(number);
  if (site.plan.method === 'constant-time') notePassedCheck(left.text === right.text ? [left.text] : []);
  observe(occurrenceAt(site), left, right);
}
