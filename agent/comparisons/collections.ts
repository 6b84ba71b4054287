/** Comparisons that go through a collection: the search of a list, and deep equality. */
import type { ComparisonSite } from '../../analysis/plan/plan.js';
import { type ActiveSite, siteNumbered } from '../files/units.js';
import { isObject, isPlainArray, isProxy, MAX_VALUE_LENGTH, peek, sequenceOf } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { observe } from './comparison.js';
import { copyOf, occurrenceAt } from './occurrence.js';
import { isKnown, isTooLong, observeTexts, reportBoundAt } from './operands.js';
import { sampler } from './thread-sampler.js';

const MAX_ITEMS = 1000;

function reportUnsearched(what: string, site: ActiveSite): void {
  reportBoundAt(site, `only the first ${what} were searched`);
}

function observeMembership(list: unknown[], sought: string, site: ActiveSite<ComparisonSite>): void {
  // Under a credential's name, or against a value that is known, every item is worth a look.
  const isSuspect = occurrenceAt(site).named || (sought.length <= MAX_VALUE_LENGTH && isKnown(sought, sought.length));
  sampler.countItems(Math.min(list.length, MAX_ITEMS));
  if (list.length > MAX_ITEMS) reportUnsearched(`${MAX_ITEMS} items of a list`, site);
  for (let index = 0; index < Math.min(list.length, MAX_ITEMS); index++) {
    const item: unknown = Object.getOwnPropertyDescriptor(list, index)?.value;
    if (typeof item !== 'string' || item === '' || isTooLong(item, sought)) continue;
    if (!isSuspect && !isKnown(item, sought.length)) continue;
    const occurrence = copyOf(occurrenceAt(site));
    occurrence.method = 'membership';
    observe(occurrence, { text: item, isBytes: false }, { text: sought, isBytes: false });
  }
}

export function observeContents(held: unknown, argument: unknown, number: number): void {
  const site = siteNumbered<ComparisonSite>(number);
  const receiver =
    site.plan.via?.reduce((object, { start, end }) => peek(object, site.unit.script.text.slice(start, end)), held) ??
    held;
  if (!isPlainArray(receiver)) observeTexts(receiver, argument, site);
  else if (typeof argument === 'string' && argument !== '' && site.plan.method === 'search')
    observeMembership(receiver, argument, site);
}

/** Only a secret that was declared is a finding against so short a literal. */
export function observeMembers(list: unknown, sought: unknown, number: number): void {
  if (memory.hasAny('keys') && isPlainArray(list)) observeContents(list, sought, number);
}

/** Compares what two structures hold at the same places, nearest first. */
export function observeDeep(first: unknown, second: unknown, number: number): void {
  const site = siteNumbered<ComparisonSite>(number);
  const pairs = [[first, second]];
  const entered = new Map<object, object>();
  let isCutShort = false;
  for (const [a, b] of pairs) {
    const [left, right] = [sequenceOf(a), sequenceOf(b)];
    if (left && left.isBytes === right?.isBytes) {
      const occurrence = copyOf(occurrenceAt(site));
      if (a !== first) occurrence.circumstances = ['record-walk'];
      if (!isTooLong(left.text, right.text)) observe(occurrence, left, right);
    } else if (!left && isObject(a) && !isProxy(a) && isObject(b) && entered.get(a) !== b) {
      entered.set(a, b);
      for (const key of Array.isArray(a) ? Array.prototype.keys.call(a) : Object.keys(a)) {
        if ((isCutShort ||= pairs.length > MAX_ITEMS)) break;
        pairs.push([peek(a, key), peek(b, key)]);
      }
    }
  }
  sampler.countItems(pairs.length);
  if (isCutShort) reportUnsearched(`${MAX_ITEMS} values of a deep comparison`, site);
}
