/** The values that have lately passed a constant-time check. */
import type { Request } from '../memory/presented.js';
import { memory } from '../memory/thread-memory.js';
import type { ObservedOperand } from './observed-operand.js';

interface Passed {
  texts: string[];
  activity: number;
  /** The request that presented the value. */
  request: Request | undefined;
}

const MAX_PASSED = 8;
const MIN_SIGNATURE = 16;

let latest: string[] = [];
const recent: Passed[] = [];

/** `texts` are the value's forms, or none if the check failed. */
export function notePassedCheck(texts: string[]): void {
  latest = texts;
  if (texts.length === 0) return;
  const request = texts.map((text) => memory.presented.find(text)?.request).find(Boolean);
  if (recent.push({ texts, activity: memory.activity, request }) > MAX_PASSED) recent.shift();
}

/** As it is, padded, or hashed. */
function isAmong(text: string, checked: string[]): boolean {
  return checked.some(
    (each) =>
      each.includes(text) ||
      memory.digests.findLatest((digest) => digest.input === text && digest.remembered.text === each),
  );
}

/** Whether the last constant-time check passed, and was of this value. */
export function hasPassedCheck(text: string): boolean {
  return isAmong(text, latest);
}

/** As a signed cookie does, once the signature in it has been checked. */
function holdsPassedSignature(text: string): boolean {
  const isInside = (passed: string): boolean =>
    passed.length >= MIN_SIGNATURE && passed.length < text.length && text.includes(passed);
  return recent.some(({ texts, activity }) => activity === memory.activity && texts.some(isInside));
}

/** A test hands one value to many functions, so its check must have been in the same function, or the same request. */
export function wasVerified({ text, presented, match }: ObservedOperand, isAfterCheck: boolean): boolean {
  if (match?.part !== 'whole' && holdsPassedSignature(text)) return true;
  if (!isAfterCheck && !presented) return false;
  return recent.some(
    ({ texts, activity, request }) =>
      (presented ? request === presented.request : activity === memory.activity) && texts.includes(text),
  );
}
