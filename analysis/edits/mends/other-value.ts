/** A value that is compared with itself. */
import type { Node } from 'oxc-parser';
import { isFunction, nameOf } from '../../parse/syntax.js';
import { callPartsOf, type SourceTree } from '../text/source-tree.js';
import { overwrite } from '../text/splices.js';
import { conversionOf, isPlainRead } from '../text/value-kinds.js';
import { variableAt, variableOf } from '../text/variables.js';
import { CAVEATS } from './caveats.js';
import type { Mend } from './edit.js';
import { measuredPairOf } from './length-guard.js';
import { isEqualityTest } from './operator.js';

export function comparedSides(node: Node): Node[] {
  if (isEqualityTest(node)) return [node.left, node.right];
  const { receiver, given = [] } = callPartsOf(node) ?? {};
  return receiver && given.length === 1 ? [receiver, ...given] : given.slice(0, 2);
}

/** Certain where the function has just compared the value's length with that of exactly one other. */
export const compareOther: Mend = (tree, check) => {
  const advice = { advice: 'Both sides are the same value. Make one of them the secret, and the other the guess.' };
  const [first, second] = comparedSides(check);
  if (!first || !second || tree.textOf(first) !== tree.textOf(second)) return advice;

  const scope = tree.enclosing(check, isFunction) ?? tree.program;
  const pairs = tree.nodesIn({ start: scope.start, end: check.start }).map(measuredPairOf);
  for (const value of [second, conversionOf(tree, second)?.text]) {
    if (!value) continue;
    const isValue = (node: Node): boolean => tree.textOf(node) === tree.textOf(value);
    const others = pairs.flatMap((pair) => (pair?.some(isValue) ? pair.filter((node) => !isValue(node)) : []));
    const [other] = others;
    if (!other || new Set(others.map((node) => tree.textOf(node))).size > 1 || !readsSameAt(tree, other, check))
      continue;
    return { node: check, splices: () => [overwrite(value, tree.textOf(other))], caveats: [CAVEATS.nowRefuses] };
  }
  return advice;
};

/** Whether an expression is a plain read whose names stand for the same variables at another place. */
export function readsSameAt(tree: SourceTree, node: Node, place: Node): boolean {
  return (
    isPlainRead(node) &&
    tree.nodesIn(node).every((part) => {
      const variable = variableOf(tree, part);
      return !variable || variable === variableAt(tree, nameOf(part) ?? '', place);
    })
  );
}
