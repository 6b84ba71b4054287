/** Turns what each kind of probe saw into two values to compare. */
import { elementsOf, isPlainArray, MAX_VALUE_LENGTH, peek, sequenceOf, valueOf } from '../host/values.js';
import { reportBlindSpot } from '../journal.js';
import type { ComparisonSite } from '../rewrite/plan.js';
import { hasSecrets } from '../secrets/memory.js';
import { recognise } from '../secrets/recognise.js';
import { siteNumbered } from '../source/units.js';
import { observe } from './comparison.js';
import { notePassedCheck } from './constant-time.js';
import { occurrenceAt } from './occurrence.js';

/** A list is searched this far for a secret when what is sought is nothing known. */
const MAX_LIST = { inProject: 1000, inDependency: 16 };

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

export function observeStrings(left: string, right: string, number: number, named: boolean): void {
  if (left === '' || right === '' || isTooLong(left, right)) return;
  if (!named && !recognise(left, right.length) && !recognise(right, left.length)) return;
  observe(occurrenceAt(siteNumbered(number)), { text: left, isBytes: false }, { text: right, isBytes: false });
}

function observeMembership(list: unknown[], sought: string, number: number): void {
  const site = siteNumbered<ComparisonSite>(number);
  if (site.plan.method !== 'search') return;
  const occurrence = { ...occurrenceAt(site), method: 'membership' as const };
  const isLikely = site.unit.file.installedAs === undefined || occurrence.named || recognise(sought, sought.length);
  const limit = isLikely ? MAX_LIST.inProject : MAX_LIST.inDependency;
  if (!isLikely && list.length > limit) return;
  for (const element of elementsOf(list, limit)) {
    if (typeof element !== 'string' || element === '' || isTooLong(element, sought)) continue;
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

export function observeSequences(first: unknown, second: unknown, number: number): void {
  const left = sequenceOf(first);
  const right = left && sequenceOf(second);
  if (!left || !right || isTooLong(left.text, right.text)) return;
  const site = siteNumbered<ComparisonSite>(number);
  if (site.plan.method === 'constant-time') notePassedCheck(left.text === right.text ? [left.text] : []);
  observe(occurrenceAt(site), left, right);
}
