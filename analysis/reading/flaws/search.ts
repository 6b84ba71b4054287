/** Searches that look for the guess in the secret, when it should be the other way round. */
import type { Flaw } from '../../../model/reading.js';
import { isFromEnvironment } from '../../parse/syntax.js';
import { definitionOf, type Subject } from './subject.js';

/** The first operand is the one that is searched. Whether it is the secret is for the rule to say. */
export function flawOfSearch({ site, operands, context: { scope } }: Subject): Flaw[] {
  // `includes` is sound on a list, and only a variable of the environment is sure to be none.
  const isOfText = site.operator.endsWith('With') || isFromEnvironment(definitionOf(operands[0], scope));
  return isOfText ? ['left-is-searched'] : [];
}
