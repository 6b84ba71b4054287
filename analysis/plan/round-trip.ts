/** Text that is decoded and encoded again, which is how a parser checks that it was spelled in the one valid way. */
import type { Node } from 'oxc-parser';
import { argumentsOf, nameOf, objectNameOf, objectOf, stringValueOf, unwrap } from '../parse/syntax.js';
import type { Scope } from './scope.js';

const CODEC = /(?:en|de)code|^(?:\w*to|from)?(?:base\d\d|b64|hex|bytes)(?:u|url)?$|^(?:from|toString|atob|btoa)$/i;
/** A bare `encode` may well sign, as a JWT library's does. One of the steps must name an alphabet. */
const ALPHABET = /base\d\d|b64|hex|^(?:atob|btoa)/i;
const MAX_STEPS = 4;

/** What a call converts, and the words that say how. */
function conversionIn(node: Node): { input: Node; words: string } | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const name = nameOf(node.callee) ?? '';
  if (!CODEC.test(name)) return undefined;
  const given = argumentsOf(node);
  const [input, option, extra] = name === 'toString' ? [objectOf(node.callee), ...given] : given;
  // Any second input but the name of an encoding could be a key.
  const encoding = option ? stringValueOf(option) : '';
  if (!input || extra || encoding === undefined) return undefined;
  return { input, words: `${name} ${objectNameOf(node.callee) ?? ''} ${encoding}` };
}

export function isRoundTripOf(derived: Node, isOriginal: (node: Node) => boolean, scope: Scope): boolean {
  let node = derived;
  let namesAlphabet = false;
  for (let step = 0; step < MAX_STEPS; step++) {
    const conversion = conversionIn(scope.resolve((nameOf(node) === 'buffer' && objectOf(node)) || node));
    if (!conversion) return false;
    node = unwrap(conversion.input);
    namesAlphabet ||= ALPHABET.test(conversion.words);
    if (step > 0 && namesAlphabet && isOriginal(node)) return node.type !== 'CallExpression';
  }
  return false;
}
