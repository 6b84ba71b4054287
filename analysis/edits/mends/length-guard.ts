/** The comparison of two lengths that `timingSafeEqual` needs before it, and `safeEqual` does not. */
import type { Node } from 'oxc-parser';
import { nameOf, objectOf, unwrap } from '../../parse/syntax.js';
import { callPartsOf, type SourceTree } from '../text/source-tree.js';
import { removeStatement, type Splice } from '../text/splices.js';
import { conversionOf, isPlainRead } from '../text/value-kinds.js';
import { soleValueOf } from '../text/variables.js';
import { negationOf } from './edit.js';
import { isEqualityTest } from './operator.js';

/** The two values whose lengths an expression compares. */
export function measuredPairOf(wrapped: Node): [Node, Node] | undefined {
  const node = unwrap(wrapped);
  if (!isEqualityTest(node)) return undefined;
  const [a, b] = [node.left, node.right].map((side) => {
    const call = callPartsOf(side);
    if (call) return call.name === 'byteLength' ? call.given[0] : undefined;
    return /^(?:length|byteLength)$/.test(nameOf(side) ?? '') ? objectOf(side) : undefined;
  });
  return a && b && [a, b];
}

/** Whether the test compares the lengths of the two values, or of the strings that variables were made from. */
function guards(tree: SourceTree, test: Node, operator: '=' | '!', sides: Node[]): boolean {
  const node = unwrap(test);
  const pair = measuredPairOf(node);
  if (!pair?.every(isPlainRead) || !isEqualityTest(node) || !node.operator.startsWith(operator)) return false;
  const [a, b] = pair.map((measured) =>
    sides.findIndex((side) => {
      const value = soleValueOf(tree, side);
      const text = value && conversionOf(tree, value)?.text;
      return [side, text].some((form) => form && tree.textOf(form) === tree.textOf(measured));
    }),
  );
  return (a === 0 && b === 1) || (a === 1 && b === 0);
}

/** `a.length === b.length && check`, or `a.length !== b.length || !check`. */
function guardBeside(tree: SourceTree, check: Node, sides: Node[]): Splice | undefined {
  const negation = negationOf(tree, check);
  const [operand, logical] = [tree.wrapped(negation ?? check), tree.consumerOf(negation ?? check)];
  if (logical?.type !== 'LogicalExpression' || logical.right !== operand) return undefined;
  const { left, operator } = logical;
  const test = left.type === 'LogicalExpression' && left.operator === operator ? left.right : left;
  const isGuard = operator === (negation ? '||' : '&&') && guards(tree, test, negation ? '!' : '=', sides);
  return isGuard ? { start: test.start, end: operand.start, text: '' } : undefined;
}

/** `a.length === b.length && !check` lets another length through, so keeping its meaning would mend nothing. */
export function hasInvertedGuard(tree: SourceTree, check: Node): boolean {
  const negation = negationOf(tree, check);
  const logical = negation && tree.consumerOf(negation);
  return logical?.type === 'LogicalExpression' && logical.operator === '&&' && !!measuredPairOf(logical.left);
}

/** `if (a.length !== b.length) return false;` directly above `return check;`. */
function guardAbove(tree: SourceTree, check: Node, sides: Node[]): Splice | undefined {
  const statement = tree.consumerOf(check);
  const siblings = statement?.type === 'ReturnStatement' ? tree.siblingsOf(statement) : [];
  const guard = siblings[siblings.indexOf(statement as Node) - 1];
  if (guard?.type !== 'IfStatement' || guard.alternate || !guards(tree, guard.test, '!', sides)) return undefined;
  return /^\{?\s*return false;?\s*\}?$/.test(tree.textOf(guard.consequent)) ? removeStatement(tree, guard) : undefined;
}

/** Removes the guard, where that changes no result and loses no comment. */
export function removeLengthGuard(tree: SourceTree, check: Node, sides: Node[]): Splice | undefined {
  const removal = guardBeside(tree, check, sides) ?? guardAbove(tree, check, sides);
  return removal && tree.commentsIn(removal).length === 0 ? removal : undefined;
}
