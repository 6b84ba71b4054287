/** What was going on around a comparison that may make it harmless. */
import type { Circumstance, Relation } from '../../model/events.js';
import { hintOf } from '../../model/names.js';
import { decodedBytes } from '../memory/index/spellings.js';
import { memory } from '../memory/thread-memory.js';
import { isOneValue } from '../origins/digest.js';
import { isRandomBytes } from '../origins/keying.js';
import type { ObservedOperand } from './observed-operand.js';
import type { Occurrence } from './occurrence.js';
import { hasPassedCheck } from './passed-check.js';

function areFieldsOfOneRequest(left: ObservedOperand, right: ObservedOperand): boolean {
  const request = (left.presented ?? right.presented)?.request;
  if (!request) return false;
  const names = request.fieldsHolding(left.text);
  if (names.length === 0) return false;
  if (left.text !== right.text) return request.fieldsHolding(right.text).length > 0;
  // Equal values cannot show which field each came from. A value that is known to be the server's decides it.
  return names.length > 1 && (!left.match || names.some((name) => hintOf(name) === 'confirmation'));
}

function bytesOf({ text, isBytes }: ObservedOperand): string {
  return isBytes ? text : (decodedBytes(text) ?? text);
}

function areBothHashed({ plan }: Occurrence, sides: [ObservedOperand, ObservedOperand]): boolean {
  const latest = memory.digests.aged(0);
  if (!latest) return false;
  const isLeft = bytesOf(sides[0]) === latest.remembered.text;
  if (!isLeft && bytesOf(sides[1]) !== latest.remembered.text) return false;
  if (latest.remembered.source.origin === 'digest' && memory.presented.find(latest.input)) return true;
  const before = memory.digests.aged(1);
  if (before?.remembered.text !== bytesOf(sides[isLeft ? 1 : 0])) return false;

  const isPlain = [latest, before].some(({ remembered }) => remembered.source.origin === 'digest');
  if (!isPlain && latest.key !== before.key) return false;
  if (plan.traits?.includes('symmetric')) return true;
  if (isPlain) return isOneValue(latest.input);
  // A test that signs a message and then has it verified also computes two MACs in a row, but by different ways.
  if (latest.callers && before.callers) {
    if (latest.callers !== before.callers) return false;
  } else if (latest.input === before.input && memory.find(latest.input, 'secrets')?.part !== 'whole') {
    return false;
  }
  return isRandomBytes(latest.key) || isOneValue(latest.input) || isOneValue(before.input);
}

/** As in `hash(a) === hash(b) && a === b`, where the second check is only against a collision. */
function wasHashedTwice(text: string): boolean {
  const activity = memory.activity;
  let count = 0;
  return !!memory.digests.findLatest(
    (digest) => digest.input === text && digest.remembered.activity === activity && ++count > 1,
  );
}

export function circumstancesOf(
  occurrence: Occurrence,
  sides: [ObservedOperand, ObservedOperand],
  relation: Relation,
): Circumstance[] {
  const circumstances = occurrence.circumstances?.slice() ?? [];
  if (occurrence.method === 'constant-time' || occurrence.method === 'length') return circumstances;
  const { traits = [] } = occurrence.plan;
  if (traits.includes('self-derived')) circumstances.push('self-derived');
  if (traits.includes('record-walk')) circumstances.push('record-walk');
  if (traits.includes('same-request') || areFieldsOfOneRequest(sides[0], sides[1])) circumstances.push('same-request');
  const { text } = sides[0];
  if (relation === 'equal' && ((traits.includes('after-check') && hasPassedCheck(text)) || wasHashedTwice(text)))
    circumstances.push('guarded');
  if (areBothHashed(occurrence, sides)) circumstances.push('both-hashed');
  return circumstances;
}
