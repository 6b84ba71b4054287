/** A method that is called through `?.` gives `undefined` without evaluating its argument, and narrows its receiver. */
import type { Node } from 'oxc-parser';
import { objectOf, unwrap } from '../../parse/syntax.js';
import type { SourceTree } from '../text/source-tree.js';
import { isPlainRead } from '../text/value-kinds.js';
import { type Advice, type Edit, withOperand } from './edit.js';

/** What the last `?.` of a chain asks about. */
function askedAbout(node: Node): Node | undefined {
  if (node.type === 'TSNonNullExpression') return askedAbout(node.expression);
  if (node.type === 'MemberExpression') return node.optional ? node.object : askedAbout(node.object);
  if (node.type === 'CallExpression') return node.optional ? node.callee : askedAbout(node.callee);
  return undefined;
}

function rootOf(node: Node): Node {
  const object = objectOf(node);
  return object ? rootOf(object) : unwrap(node);
}

/** Whether `false` will do where the call gave `undefined`. */
function takesFalse(tree: SourceTree, call: Node): boolean {
  const consumer = tree.consumerOf(call);
  if (consumer?.type === 'LogicalExpression' && consumer.operator === '??')
    return tree.textOf(consumer.right) === 'false';
  if (consumer?.type !== 'BinaryExpression') return consumer?.type !== 'MemberExpression';
  return /^[!=]=/.test(consumer.operator) && tree.textOf(consumer.right) === 'true';
}

/** Makes the edit of a method's call keep what its `?.` did. */
export function keepingShortCircuit(tree: SourceTree, call: Node, argument: Node, edit: Edit): Edit | Advice {
  const asked = askedAbout(call);
  if (!asked) return edit;
  if (edit.node !== call || edit.trueMeans !== 'match' || !takesFalse(tree, call)) {
    return {
      advice: 'With ?. this call can give undefined. Handle a missing value first, and then compare like this.',
    };
  }
  const root = tree.textOf(rootOf(asked));
  const argumentNeedsIt = tree.nodesIn(argument).some((node) => tree.textOf(node) === root);
  if (!isPlainRead(asked) || !(tree.typescript || argumentNeedsIt || tree.text.includes('@ts-check'))) return edit;
  return {
    ...edit,
    splices: (name) => withOperand(tree, call, `${tree.textOf(asked)} != null`, '&&', edit.splices(name)),
  };
}
