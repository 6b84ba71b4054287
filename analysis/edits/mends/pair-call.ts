/** Functions and methods that compare two whole values. */
import type { Node } from 'oxc-parser';
import { canShortCircuit, isFromEnvironment } from '../../parse/syntax.js';
import type { CallParts, SourceTree } from '../text/source-tree.js';
import { recompose, type Splice } from '../text/splices.js';
import { valueKindOf } from '../text/value-kinds.js';
import { CAVEATS, equalityCaveats } from './caveats.js';
import { type Advice, type Edit, type EditTarget, helperCall, isCondition, negationOf } from './edit.js';
import { adviceForNumbers, isEqualityTest } from './operator.js';
import { keepingShortCircuit } from './optional-call.js';

const ASSERTION = /^(?:not)?(?:deep)?(?:strict)?equal$/i;

export const COMPARE_BY_HAND: Advice = { advice: 'Compare the two values like this instead.' };

function equalityEdit(tree: SourceTree, node: Node, [a, b]: [Node, Node], caveats: string[], not = ''): Edit {
  const splices = (name: string): Splice[] => recompose(tree, node, helperCall(not + name, a, b));
  return { node, trueMeans: not ? 'mismatch' : 'match', calls: 'safeEqual', splices, caveats };
}

/** For a call that gives an order, which is certain only where all that counts is whether it is 0. */
function mendOrdering(tree: SourceTree, call: Node, sides: [Node, Node], caveat: string): Edit | Advice {
  const consumer = tree.consumerOf(call);
  if (isEqualityTest(consumer) && [consumer.left, consumer.right].some((side) => tree.textOf(side) === '0')) {
    return equalityEdit(tree, consumer, sides, [caveat], consumer.operator.startsWith('!') ? '!' : '');
  }
  const negation = negationOf(tree, call);
  if (negation) return equalityEdit(tree, negation, sides, [caveat]);
  if (isCondition(tree, call)) return equalityEdit(tree, call, sides, [caveat], '!');
  return { advice: 'This call gives an order. Replace it, together with the test of whether it gives 0, with this.' };
}

function mendAssertion(tree: SourceTree, call: Node, { name, receiver, given }: CallParts, [a, b]: [Node, Node]): Edit {
  const rest = given.slice(2).flatMap((node) => [', ', node]);
  const splices = (helper: string): Splice[] => {
    const not = name.startsWith('not') ? '!' : '';
    if (receiver) return recompose(tree, call, [receiver, '.ok(', ...helperCall(not + helper, a, b), ...rest, ')']);
    return recompose(tree, call, [`${name}(`, ...helperCall(helper, a, b), ', true', ...rest, ')']);
  };
  const caveats = [...equalityCaveats(tree, [a, b], !/strict/i.test(name)), CAVEATS.assertion];
  return { node: call, calls: 'safeEqual', splices, caveats };
}

/** `equals` and `compare` are also methods of ids, dates and much else. */
function areBytes(tree: SourceTree, sides: Node[], { operands }: EditTarget): boolean {
  return operands.every(({ type }) => type === 'bytes') || sides.some((side) => valueKindOf(tree, side) === 'bytes');
}

function mendMethod(
  tree: SourceTree,
  call: Node,
  name: string,
  sides: [Node, Node],
  target: EditTarget,
): Edit | Advice {
  if (name === 'localeCompare') return mendOrdering(tree, call, sides, CAVEATS.locale);
  if (!areBytes(tree, sides, target))
    return { advice: 'If both sides are strings, or both are bytes, compare them like this.' };
  if (name === 'compare') return mendOrdering(tree, call, sides, CAVEATS.noThrow);
  return equalityEdit(tree, call, sides, [CAVEATS.noThrow]);
}

export function mendPairCall(tree: SourceTree, call: Node, parts: CallParts, target: EditTarget): Edit | Advice {
  const { name, owner, receiver, given } = parts;
  const [a, b] = given;
  if (a && !b && receiver && /^(?:equals|compare|localeCompare)$/.test(name)) {
    const edit = mendMethod(tree, call, name, [receiver, a], target);
    return 'advice' in edit ? edit : keepingShortCircuit(tree, call, a, edit);
  }
  if (!a || !b || canShortCircuit(call)) return COMPARE_BY_HAND;
  const sides: [Node, Node] = [a, b];
  const numbers = adviceForNumbers(tree, sides);
  if (numbers) return numbers;
  // A deep comparison is also reported for a secret that lies somewhere inside two objects.
  if (/deep/i.test(name) && !sides.some((side) => valueKindOf(tree, side) ?? isFromEnvironment(side))) {
    return { advice: 'Compare the secret itself like this, and any other fields as before.' };
  }
  if (ASSERTION.test(name)) return mendAssertion(tree, call, parts, sides);
  if (given.length > 2) return COMPARE_BY_HAND;
  if (owner === 'Buffer' && name === 'compare') return mendOrdering(tree, call, sides, CAVEATS.noThrow);
  const isEquality = name === 'isDeepStrictEqual' || (owner === 'Object' && name === 'is');
  return isEquality ? equalityEdit(tree, call, sides, equalityCaveats(tree, sides, false)) : COMPARE_BY_HAND;
}
