/** Checks that pass when their secret is not set. */
import type { Flaw } from '../../../model/reading.js';
import { nameOf } from '../../parse/syntax.js';
import type { FunctionScope } from '../module.js';
import type { Traced } from '../operand.js';
import type { Subject } from './subject.js';

/** What comes before a value that is tested, as in `!req.headers['name']`, and after one, as in `name ?? ''`. */
const TEST_BEFORE = String.raw`(?:!|typeof |if ?\(|assert\w*\(|Boolean\()[\w.?['"]*`;
const TEST_AFTER = String.raw`['"]?[\])]? ?(?:&&|\?\?|\|\||\? |[!=]==? ?(?:undefined|null))`;

/** Whether the file anywhere tests, defaults or validates one of the names that a value goes by. */
function isEnsured({ ends }: Traced, { module }: FunctionScope): boolean {
  const isTested = (name: string): boolean => {
    const word = String.raw`\b${name.replace(/\W/g, '.')}\b`;
    return new RegExp(`${TEST_BEFORE}${word}(?!['"]?[\\])]? ?[!=]=)|${word}${TEST_AFTER}`).test(module.source);
  };
  return ends.length > 1 || ends.some(({ names }) => names.some(isTested));
}

export function flawOfUnset({ traced, context: { scope } }: Subject): Flaw[] {
  const index = traced.findIndex(({ read }) => read.from === 'environment');
  const [secret, guess] = [traced[index], traced[1 - index]];
  if (!secret || !guess || !secret.ends.every(({ node }) => nameOf(node) === 'process') || isEnsured(secret, scope))
    return [];
  if (secret.ends.some(({ isJoined }) => isJoined)) return ['unset-in-template'];
  return guess.read.from === 'request' && !isEnsured(guess, scope) ? ['both-may-be-unset'] : [];
}
