/** The project's comparisons that the source may show to be checks. Their values need not look like anything. */
import type { ComparisonSite } from '../../analysis/plan/plan.js';
import type { Reading } from '../../model/reading.js';
import { isSuspected, suspectedSide } from '../../rules/relevance.js';
import { currentScope } from '../context/tests.js';
import { readingOf } from '../files/readings.js';
import { siteNumbered } from '../files/units.js';
import { elementsOf, isPlainArray, MAX_VALUE_LENGTH, type Value, valueOf } from '../host/values.js';
import { observe } from './comparison.js';
import { copyOf, occurrenceAt } from './occurrence.js';
import { isMarkedAsRun, markAsRun } from './ran.js';
import { sampler } from './thread-sampler.js';

/** What a probe need still tell of a site. */
export const Attention = { all: 0, onlyTexts: 1, none: 2 } as const;

/** Enough to name the tests that reach a check, and few enough that a search through thousands of rows stays quick. */
const MAX_SUSPECTED_LOOKS = 300;

const looks = new WeakMap<ComparisonSite, number>();

function asValue(operand: unknown): Value | undefined {
  return operand === undefined || operand === '' ? { text: '', isBytes: false } : valueOf(operand);
}

function isText(operand: unknown): boolean {
  return typeof operand === 'string' || ArrayBuffer.isView(operand);
}

/** Gives how much attention the site needs from now on. */
export function observeCandidate(first: unknown, second: unknown, number: number): number {
  const site = siteNumbered<ComparisonSite>(number);
  const isList = site.plan.method === 'search' && (isPlainArray(first) || site.plan.via !== undefined);
  const hasTexts = (isText(first) || isList) && isText(second);
  if (hasTexts) markAsRun(site);
  const reading = readingOf(site);
  const count = (looks.get(site.plan) ?? 0) + 1;
  if (!reading || !isSuspected(reading, site.plan.method) || count > MAX_SUSPECTED_LOOKS)
    return isMarkedAsRun(site) ? Attention.none : Attention.onlyTexts;
  sampler.noteSuspicion();
  if (!currentScope().chosen) return Attention.all;

  const occurrence = copyOf(occurrenceAt(site));
  const item = isPlainArray(first) ? elementsOf(first, 1)[0] : first;
  if (item !== first) occurrence.method = 'membership';
  const [left, right] = [asValue(item), asValue(second)];
  // With no guess there was no check. With no secret there was, and a poor one.
  const secret = [item, second][suspectedSide(reading) ?? 0];
  if (!left || !right || !(hasTexts || (secret === undefined && site.plan.method === 'equality'))) return Attention.all;
  if (left.text.length > MAX_VALUE_LENGTH || right.text.length > MAX_VALUE_LENGTH) return Attention.all;
  looks.set(site.plan, count);
  if (
    secret === undefined &&
    (item === second || reading.flaws.includes('both-may-be-unset')) &&
    isFromEnvironment(reading)
  )
    occurrence.circumstances = ['secret-unset'];
  observe(occurrence, left, right, true);
  return Attention.all;
}

function isFromEnvironment(reading: Reading): boolean {
  return reading.operands.some(({ from }) => from === 'environment');
}
