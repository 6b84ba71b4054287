/** Calls of `timingSafeEqual`, and the strings that its bytes were made from. */
import type { ComparisonSite } from '../../analysis/plan/plan.js';
import type { Operand, TextEncoding } from '../../model/events.js';
import { readingOf } from '../files/readings.js';
import { siteNumbered, unitNamed } from '../files/units.js';
import { builtIn } from '../host/built-ins.js';
import { decode } from '../host/bytes.js';
import { attempt } from '../host/journal.js';
import { apply, type Arguments, wrapCall } from '../host/patch.js';
import { captureStack } from '../host/stack.js';
import { isObject, MAX_VALUE_LENGTH, type Value, valueOf } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { observe } from './comparison.js';
import { copyOf, type Occurrence, occurrenceAt, occurrenceInCall } from './occurrence.js';
import { notePassedCheck } from './passed-check.js';
import { markAsRun } from './ran.js';
import { forgetResizedTexts, originalOfBytes, originalOfText } from './resizing.js';

interface Encoded {
  text: string;
  encoding: TextEncoding;
  /** The text before it was padded or cut. */
  original: string;
}

const ENCODINGS: Record<string, TextEncoding | undefined> = {
  utf8: 'utf8',
  latin1: 'latin1',
  binary: 'latin1',
  ascii: 'ascii',
  base64: 'base64',
  base64url: 'base64url',
  hex: 'hex',
  utf16le: 'utf16le',
  ucs2: 'utf16le',
};

/** Text that is not hex at all decodes to no bytes, which is the worst loss there is. */
const NO_BYTES = { text: '', isBytes: true };

const madeFrom = new WeakMap<object, Encoded>();
/** What the call that is about to be made was given, where it is written. */
let announced: { left: unknown; right: unknown; number: number } | undefined;

export function noteEncoding(bytes: unknown, text: string, given: unknown): void {
  const encoding = typeof given === 'string' ? ENCODINGS[given.toLowerCase().replace('-', '')] : 'utf8';
  if (encoding && ArrayBuffer.isView(bytes) && text.length <= MAX_VALUE_LENGTH)
    madeFrom.set(bytes, { text, encoding, original: originalOfText(text) });
}

export function noteCheck(left: unknown, right: unknown, number: number): void {
  announced = { left, right, number };
  if (valueOf(left) && valueOf(right)) markAsRun(siteNumbered(number));
}

function canonical({ text, encoding }: Encoded): string {
  if (encoding === 'hex') return text.toLowerCase();
  return encoding.startsWith('base64') ? text.replace(/=+$/, '').replaceAll('-', '+').replaceAll('_', '/') : text;
}

/** Two buffers can also be equal because a write was cut short or padded, which is no fault of the encoding. */
function areMerged(a: Encoded, b: Encoded): boolean {
  if (a.text === b.text || a.encoding !== b.encoding || a.encoding === 'utf16le' || canonical(a) === canonical(b))
    return false;
  const codec = a.encoding === 'base64url' ? 'base64' : a.encoding;
  return decode(a.text, codec) === decode(b.text, codec);
}

function decodedFrom(encoded: Encoded | undefined): Operand['decodedFrom'] {
  return encoded && { encoding: encoded.encoding, ascii: !/[\u0080-\uffff]/.test(encoded.text) };
}

/** Where the call is written, and what it was given. eqtrace's own helpers pass on padded copies. */
function findCall(args: Arguments): { occurrence: Occurrence; operands: Arguments } | undefined {
  const call = announced;
  announced = undefined;
  const site = call && siteNumbered<ComparisonSite>(call.number);
  if (site && (site.plan.operator !== 'timingSafeEqual' || call.left === args[0])) {
    return { occurrence: occurrenceAt(site), operands: [call.left, call.right] };
  }
  const [frame] = captureStack(6);
  const unit = frame && unitNamed(frame.script);
  return (
    unit && {
      occurrence: occurrenceInCall(unit, frame.position, 'constant-time', 'timingSafeEqual', 1),
      operands: args,
    }
  );
}

function textBehind(operand: unknown): Encoded | undefined {
  return isObject(operand) ? madeFrom.get(operand) : undefined;
}

/** Hashing both sides is the usual way to give them one length. The secret that is checked is then the digest's input. */
function beforeHashing(value: Value): Value {
  const digest = memory.digests.findLatest(({ remembered }) => remembered.text === value.text);
  return digest?.input && digest.remembered.source.origin === 'digest' ? { text: digest.input, isBytes: true } : value;
}

/** The source must agree, since a check may compare the lengths too, or cut off a scheme. */
function acceptedDifferent(occurrence: Occurrence, operands: Arguments): boolean {
  const [left, right] = [operands[0], operands[1]].map((each) => originalOfBytes(each) ?? textBehind(each)?.original);
  if (left === undefined || right === undefined || left === right) return false;
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  const isCutOff = shared >= Math.min(left.length, right.length, valueOf(operands[0])?.text.length ?? 0);
  return (isCutOff || left.trim() === right.trim()) && readingOf(occurrence)?.flaws.includes('fixed-size') === true;
}

function observeCheck(args: Arguments, outcome: unknown): void {
  const call = findCall(args);
  const operands = call?.operands ?? args;
  const a = textBehind(operands[0]);
  const b = textBehind(operands[1]);
  const left = valueOf(operands[0]) ?? (a && NO_BYTES);
  const right = valueOf(operands[1]) ?? (b && NO_BYTES);
  notePassedCheck(outcome === true && left ? [left.text, a?.text ?? ''] : []);
  if (!call || !left || !right) return;

  const occurrence = copyOf(call.occurrence);
  occurrence.decodedFrom = [decodedFrom(a), decodedFrom(b)];
  if (outcome === undefined && left.text.length !== right.text.length) occurrence.circumstances = ['threw-on-length'];
  if (outcome === true && a && b && areMerged(a, b)) occurrence.circumstances = ['merged-strings'];
  else if (outcome === true && acceptedDifferent(occurrence, operands))
    occurrence.circumstances = ['accepted-different'];
  const isUnset =
    occurrence.plan.isCandidate && [left, right].some(({ text }) => text === '' || text.endsWith('undefined'));
  if ((a ?? b ?? occurrence.circumstances) || isUnset)
    observe(occurrence, left, right, isUnset || occurrence.circumstances?.includes('accepted-different'));
  else observe(occurrence, beforeHashing(left), beforeHashing(right));
}

export function watchConstantTimeChecks(): void {
  wrapCall(builtIn('crypto'), 'timingSafeEqual', (check, self, args) => {
    let outcome: unknown;
    try {
      return (outcome = apply(check, self, args));
    } finally {
      attempt('looking at a comparison', () => observeCheck(args, outcome));
      forgetResizedTexts();
    }
  });
}
