/** Turns what each kind of probe saw into two values to compare. */
import { types } from 'node:util';
import type { ComparisonSite } from '../../analysis/plan/plan.js';
import { isSuspected } from '../../rules/relevance.js';
import { readingOf } from '../files/readings.js';
import { type ActiveSite, siteNumbered } from '../files/units.js';
import type { RunningSite } from '../files/written.js';
import { reportBlindSpot } from '../host/journal.js';
import { isOverlongSequence, MAX_SEQUENCE, MAX_VALUE_LENGTH, sequenceOf, valueOf } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { observe } from './comparison.js';
import { copyOf, occurrenceAt } from './occurrence.js';
import { notePassedCheck } from './passed-check.js';
import { markAsRun } from './ran.js';
import { sampler } from './thread-sampler.js';

const LONG_TEXT = 256;
const TEXT_END = 64;
/** Two strings cannot change, but a long loop over them must use up its looks, for it is quickest at rest. */
const TURNS_PER_LOOK = 256;

/** Also while no secret is remembered: an item that went unseen may match a pattern. */
export function reportBoundAt({ unit }: ActiveSite, outcome: string): void {
  const { file } = unit.file;
  reportBlindSpot('limit', `In ${file}, ${outcome} for secrets.`, file);
}

/** For two operands of which at least one is too long. A pattern inside so long a text would be no finding. */
export function reportUnsearchedPair(left: string, right: string): void {
  const shorter = left.length < right.length ? left : right;
  // A secret inside a long text is a finding only against a credential, or a text that shares half of that one.
  const mayBeAlike = shorter.length > MAX_VALUE_LENGTH || shorter.length * 2 >= Math.max(left.length, right.length);
  if ((mayBeAlike && memory.hasAny('secrets')) || (shorter.length <= MAX_VALUE_LENGTH && isKnown(shorter, 0))) {
    reportBlindSpot(
      'limit',
      `Values longer than ${MAX_VALUE_LENGTH} characters were compared, and not searched for secrets.`,
    );
  }
}

/** A MAC or a key in a long text is mostly at one of its ends. */
function isKnownAtEnds(text: string, otherLength: number): boolean {
  if (text.length <= LONG_TEXT) return memory.recognise(text, otherLength) !== undefined;
  return (
    memory.presented.find(text) !== undefined || isKnown(`${text.slice(0, TEXT_END)}\n${text.slice(-TEXT_END)}`, 0)
  );
}

/** Whether a pair is too long to be searched: for any site, or for one that has had many long texts searched. */
export function isTooLong(left: string, right: string): boolean {
  if (left.length <= LONG_TEXT && right.length <= LONG_TEXT) return false;
  if (left.length > MAX_VALUE_LENGTH || right.length > MAX_VALUE_LENGTH) {
    reportUnsearchedPair(left, right);
    return true;
  }
  if (sampler.affords(left.length + right.length)) return false;
  return !isKnownAtEnds(left, right.length) && !isKnownAtEnds(right, left.length);
}

export function isKnown(text: string, otherLength: number): boolean {
  return memory.prefilter.isWatchedLength(text) && memory.recognise(text, otherLength) !== undefined;
}

export function observeStrings(left: string, right: string, number: number, named: boolean): void {
  if (left === '' || right === '' || isTooLong(left, right)) return;
  if (!named && !isKnown(left, right.length) && (left === right || !isKnown(right, left.length))) return;
  observe(occurrenceAt(siteNumbered(number)), { text: left, isBytes: false }, { text: right, isBytes: false });
}

export function observeTexts(receiver: unknown, argument: unknown, site: ActiveSite<ComparisonSite>): void {
  const left = valueOf(receiver);
  const right = left && valueOf(argument);
  if (!left || !right || isTooLong(left.text, right.text)) return;
  // Only a Buffer's search takes a string for bytes.
  if (left.isBytes === right.isBytes || site.plan.method === 'search') observe(occurrenceAt(site), left, right);
}

/** This realm's getters read a DataView of any realm, and none of the program's code runs. */
function withoutDataView(value: unknown): unknown {
  if (!ArrayBuffer.isView(value) || !types.isDataView(value)) return value;
  const [buffer, offset, size] = ['buffer', 'byteOffset', 'byteLength'].map((name): unknown =>
    Reflect.get(DataView.prototype, name, value),
  );
  return new Uint8Array(buffer as ArrayBuffer, offset as number, size as number);
}

/** A loop that stops at the end of the shorter side finds no difference between it and a longer one. */
function acceptsPrefix(site: RunningSite, left: string, right: string): boolean {
  if (left === right || !(left.startsWith(right) || right.startsWith(left))) return false;
  return readingOf(site)?.flaws.includes(left.length < right.length ? 'over-left-only' : 'over-right-only') === true;
}

/**
 * Returns how many turns a loop may take before the same pair needs another look. A buffer or array can be filled anew,
 * and one look in each full pass is enough to see every comparison that succeeds.
 */
export function observeSequences(first: unknown, second: unknown, number: number): number | undefined {
  const left = sequenceOf(withoutDataView(first));
  const right = left && sequenceOf(withoutDataView(second));
  if (!left || !right) {
    const site = isOverlongSequence(left ? second : first) && siteNumbered<ComparisonSite>(number);
    if (site && site.plan.method !== 'constant-time')
      reportBoundAt(site, `arrays of more than ${MAX_SEQUENCE} items were not searched`);
    return undefined;
  }
  const isRefillable = typeof first !== 'string' || typeof second !== 'string';
  if (isTooLong(left.text, right.text)) return isRefillable ? undefined : TURNS_PER_LOOK;
  const site = siteNumbered<ComparisonSite>(number);
  const occurrence = copyOf(occurrenceAt(site));
  if (site.plan.method === 'constant-time') {
    notePassedCheck(left.text === right.text ? [left.text] : []);
    sampler.noteWorthwhile();
    if (acceptsPrefix(site, left.text, right.text)) occurrence.circumstances = ['accepted-different'];
  }
  markAsRun(site);
  const reading = site.plan.isCandidate && site.plan.method === 'loop' ? readingOf(site) : undefined;
  observe(occurrence, left, right, occurrence.circumstances !== undefined || (reading && isSuspected(reading, 'loop')));
  return isRefillable ? Math.min(left.text.length, right.text.length) : TURNS_PER_LOOK;
}
