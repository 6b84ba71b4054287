/** A call of a function labelled `string.equals`. Its place is that of the call. */
import { unitNamed } from '../files/units.js';
import { reportBlindSpot } from '../host/journal.js';
import { captureStack } from '../host/stack.js';
import { elementsOf, entriesOf, isPlainArray, MAX_VALUE_LENGTH, type Value, valueOf } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { observe } from './comparison.js';
import { occurrenceInCall } from './occurrence.js';
import { reportUnsearchedPair } from './operands.js';

const MAX_VALUES = 1000;

const isSearchable = ({ text }: Value): boolean => text.length <= MAX_VALUE_LENGTH;

function fieldsOf(holder: unknown): unknown[] {
  return ArrayBuffer.isView(holder) || isPlainArray(holder) ? [] : entriesOf(holder).map(([, value]) => value);
}

/** The items of lists come first, so that a list is compared with the argument beside it and not with itself. */
function operandsOf(operator: string, args: ArrayLike<unknown>, self: unknown): Value[] {
  function textsAmong(values: unknown[]): Value[] {
    if (values.length > MAX_VALUES)
      reportBlindSpot(
        'limit',
        `Only the first ${MAX_VALUES} values in a call of ${operator} were searched for secrets.`,
      );
    return values.slice(0, MAX_VALUES).flatMap((value) => valueOf(value) ?? []);
  }
  const given = elementsOf(args, MAX_VALUES + 1);
  const items = given.filter(isPlainArray).flatMap((list) => elementsOf(list, MAX_VALUES + 1));
  const texts = [...textsAmong(items), ...textsAmong(given)];
  // A method compares its argument with its receiver. Either can be an object that holds the text.
  if (texts.filter(isSearchable).length < 2)
    texts.unshift(...textsAmong([self, ...[self, ...given].flatMap(fieldsOf)]));
  return texts;
}

/** The two that the rules have the most to say about. */
function pairAmong(texts: Value[]): [secret?: Value, other?: Value] {
  const known = texts.flatMap((value) => {
    const knowledge = memory.recognise(value.text, value.text.length);
    return knowledge ? { value, knowledge } : [];
  });
  const secret = (known.find(({ knowledge }) => knowledge.match ?? knowledge.pattern) ?? known[0])?.value;
  const telling = known.find(({ value, knowledge }) => value !== secret && (knowledge.bcrypt || knowledge.presented));
  return [secret, telling?.value ?? texts.findLast((value) => value !== secret)];
}

/** `innerFrames` is how many of the program's frames lie inside the call. */
export function observeLabelledCall(
  operator: string,
  args: ArrayLike<unknown>,
  self: unknown,
  innerFrames: number,
): void {
  const texts = operandsOf(operator, args, self);
  const [secret, other] = pairAmong(texts.filter(isSearchable));
  if (!secret || !other) {
    const overlong = texts.find((value) => !isSearchable(value));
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
