/** What was going on around a comparison that may make it harmless. */
import type { Circumstance, Relation } from '../../model/events.js';
import { hintOf } from '../../model/names.js';
import type { Reading } from '../../model/reading.js';
import { decodedBytes } from '../memory/index/spellings.js';
import type { Computed } from '../memory/recent-digests.js';
import { memory } from '../memory/thread-memory.js';
import { isOneValue } from '../origins/digest.js';
import { isRandomBytes } from '../origins/keying.js';
import type { ObservedOperand } from './observed-operand.js';
import type { Occurrence } from './occurrence.js';
import { hasPassedCheck, wasVerified } from './passed-check.js';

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

/** The recent digests that the two sides are, the later first. Others, such as an ETag, may have been computed since. */
function digestsAmong(sides: [ObservedOperand, ObservedOperand]): [latest?: Computed, before?: Computed] {
  const [left, right] = [bytesOf(sides[0]), bytesOf(sides[1])];
  const latest = memory.digests.findLatest(({ remembered: { text } }) => text === left || text === right);
  const other = latest?.remembered.text === left ? right : left;
  return [latest, latest && memory.digests.findLatest((each) => each !== latest && each.remembered.text === other)];
}

function areBothHashed({ plan }: Occurrence, sides: [ObservedOperand, ObservedOperand]): boolean {
  if (!memory.digests.aged(0)) return false;
  const [latest, before] = digestsAmong(sides);
  if (latest?.remembered.source.origin === 'digest' && memory.presented.find(latest.input)) return true;
  if (!latest || !before) return false;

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

/** A template that was given `undefined` spells it out, and a default of `''` lets an empty guess pass. */
function isSecretUnset({ sides, reading, relation }: Observed): boolean {
  const index = reading?.operands.findIndex(({ from }) => from === 'environment' || from === 'setting') ?? -1;
  const isEmpty = reading?.operands[index]?.from === 'environment' && sides[index]?.text === '' && relation === 'equal';
  return isEmpty || /(?:^|[ :=])undefined$/.test(sides[index]?.text.slice(-10) ?? '');
}

export interface Observed {
  occurrence: Occurrence;
  sides: [ObservedOperand, ObservedOperand];
  relation: Relation;
  reading: Reading | undefined;
  guessSide: 0 | 1;
}

export function circumstancesOf(observed: Observed): Circumstance[] {
  const { occurrence, sides, relation, guessSide } = observed;
  const circumstances = occurrence.circumstances?.slice() ?? [];
  if (occurrence.method === 'length') return circumstances;
  if (occurrence.plan.isCandidate && isSecretUnset(observed) && !circumstances.includes('secret-unset'))
    circumstances.push('secret-unset');
  if (occurrence.method === 'constant-time') return circumstances;
  const { traits = [] } = occurrence.plan;
  if (traits.includes('self-derived')) circumstances.push('self-derived');
  if (traits.includes('record-walk')) circumstances.push('record-walk');
  if (areFieldsOfOneRequest(sides[0], sides[1])) circumstances.push('same-request');
  const { text } = sides[0];
  if (relation === 'equal' && ((traits.includes('after-check') && hasPassedCheck(text)) || wasHashedTwice(text)))
    circumstances.push('guarded');
  const guess =
    sides[0].presented && !sides[1].presented
      ? sides[0]
      : sides[1].presented && !sides[0].presented
        ? sides[1]
        : sides[guessSide];
  if (wasVerified(guess, traits.includes('after-check'))) circumstances.push('already-verified');
  if (areBothHashed(occurrence, sides)) circumstances.push('both-hashed');
  return circumstances;
}
