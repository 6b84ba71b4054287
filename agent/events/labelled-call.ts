/** A call of a function labelled `string.equals`. Its place is that of the call. */
import { captureStack } from '../host/stack.js';
import { entriesOf, isPlainArray, MAX_VALUE_LENGTH, peek, type Value, valueOf } from '../host/values.js';
import { recognise } from '../secrets/recognise.js';
import { unitNamed } from '../source/units.js';
import { observe } from './comparison.js';
import { occurrenceInCall } from './occurrence.js';
import { reportUnsearchedPair } from './operands.js';

const MAX_ARGUMENTS = 8;

function textsAmong(values: unknown[]): Value[] {
  return values.flatMap((value) => valueOf(value) ?? []);
}

function fieldsOf(holder: unknown): unknown[] {
  const entries = ArrayBuffer.isView(holder) || isPlainArray(holder) ? [] : entriesOf(holder);
  return entries.slice(0, MAX_ARGUMENTS).map(([, value]) => value);
}

/** `innerFrames` is how many of the program's frames lie inside the call. */
export function observeLabelledCall(
  operator: string,
  args: ArrayLike<unknown>,
  self: unknown,
  innerFrames: number,
): void {
  const given = Array.from({ length: Math.min(args.length, MAX_ARGUMENTS) }, (_, index) => peek(args, index));
  const texts = textsAmong(
    given.flatMap((value) => (isPlainArray(value) ? [peek(value, 0), peek(value, 1)] : [value])),
  );
  // A method compares its argument with its receiver. Either can be an object that holds the text.
  if (texts.length < 2) texts.unshift(...textsAmong([self, ...[self, ...given].flatMap(fieldsOf)]));
  const searchable = texts.filter(({ text }) => text.length <= MAX_VALUE_LENGTH);
  const secret = searchable.find(({ text }) => recognise(text, text.length));
  const other = searchable.findLast((value) => value !== secret);
  if (!secret || !other) {
    const overlong = texts.find(({ text }) => text.length > MAX_VALUE_LENGTH);
    const rest = secret ?? texts.find((value) => value !== overlong);
    if (overlong && rest) reportUnsearchedPair(overlong.text, rest.text);
    return;
  }

  const frames = captureStack(16);
  const caller = frames.findIndex(({ script }, index) => index >= innerFrames && unitNamed(script));
  // A function that only a runner or Node calls has no other place than its own.
  const index = Math.max(caller, 0);
  const [frame, unit] = [frames[index], unitNamed(frames[index]?.script ?? '')];
  if (frame && unit) observe(occurrenceInCall(unit, frame.position, 'labelled', operator, index + 1), secret, other);
}
