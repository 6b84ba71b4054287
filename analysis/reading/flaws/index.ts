/** The ways in which a check accepts a wrong guess, or throws on one, as far as its shape shows. */
import type { Node } from 'oxc-parser';
import type { Flaw } from '../../../model/reading.js';
import { comparesWithItself, flawOfResult } from './result.js';
import { flawOfSearch } from './search.js';
import { flawOfCall, flawOfLoop } from './sizes.js';
import type { Subject } from './subject.js';
import { flawOfUnset } from './unset.js';

export function findFlaws(subject: Subject): Flaw[] {
  const { site, way, traced } = subject;
  const node = way.at(-1) as Node;
  if (site.method === 'equality') {
    const { name, from } = traced[0].read;
    const isOfSecret = name === 'secret' || from === 'computed' || (name === 'vague' && from === 'request');
    return isOfSecret && comparesWithItself(subject) ? ['self-compared'] : flawOfUnset(subject);
  }
  if (site.method === 'search') return flawOfSearch(subject);
  if (site.method !== 'constant-time') return [];
  if (node.type !== 'CallExpression') return flawOfLoop(subject);
  const unset = flawOfUnset(subject).filter((flaw) => flaw === 'unset-in-template');
  return (
    flawOfResult(node, subject) ?? (site.operator === 'timingSafeEqual' ? [...flawOfCall(subject), ...unset] : unset)
  );
}
