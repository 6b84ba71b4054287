/** Whether the outcome of one step of a loop can end it. `ancestors` always ends with the parent of that step. */
import type { CallExpression, Node } from 'oxc-parser';
import { containsNode, innerOf, isFunction, nameOf } from './syntax.js';

export interface Loop {
  /** A loop statement, or the callback of an array method. */
  node: Node;
  call?: CallExpression;
}

const LOOP_STATEMENTS = new Set([
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'WhileStatement',
  'DoWhileStatement',
]);
const STOPPING_METHOD = /^(?:every|some|find(?:Last)?(?:Index)?)$/;
const COMBINING = new Set(['LogicalExpression', 'UnaryExpression', 'BinaryExpression', 'ConditionalExpression']);

export function loopAround(ancestors: Node[]): Loop | undefined {
  for (let index = ancestors.length - 1; index > 0; index--) {
    const [node, parent] = [ancestors[index] as Node, ancestors[index - 1] as Node];
    if (LOOP_STATEMENTS.has(node.type)) return { node };
    if (!isFunction(node)) continue;
    const isCallback = parent.type === 'CallExpression' && STOPPING_METHOD.test(nameOf(parent.callee) ?? '');
    return isCallback ? { node, call: parent } : undefined;
  }
  return undefined;
}

/** The statement or assignment that takes the step's outcome, and the expression in which it does. */
function consumerIn(ancestors: Node[]): { consumer: Node; condition: Node | undefined } {
  const index = ancestors.findLastIndex((node) => !COMBINING.has(node.type) && !innerOf(node));
  return { consumer: ancestors[index] as Node, condition: ancestors[index + 1] };
}

function isExit(node: Node): boolean {
  return (
    /^(?:Return|Throw|Break)Statement$/.test(node.type) || (node.type === 'ContinueStatement' && node.label !== null)
  );
}

function mentions(node: Node | null, name: string): boolean {
  return node !== null && containsNode(node, (part) => part.type === 'Identifier' && part.name === name);
}

/** Whether the loop's condition, or a branch in it that leaves, reads the variable. */
function stopsOn({ node, call }: Loop, name: string | undefined): boolean {
  if (name === undefined || !('body' in node) || !node.body) return false;
  if ('test' in node && mentions(node.test, name)) return true;
  return containsNode(node.body as Node, (part) => {
    if (part.type === 'ReturnStatement') return call !== undefined && mentions(part.argument, name);
    return part.type === 'IfStatement' && mentions(part.test, name) && containsNode(part, isExit);
  });
}

export function leavesEarly(loop: Loop, ancestors: Node[]): boolean {
  const { consumer } = consumerIn(ancestors);
  switch (consumer.type) {
    case 'IfStatement': {
      const skipsTheRest = containsNode(consumer, ({ type }) => type === 'ContinueStatement');
      const setsFlag = (part: Node): boolean =>
        part.type === 'AssignmentExpression' && stopsOn(loop, nameOf(part.left));
      return containsNode(skipsTheRest ? loop.node : consumer, isExit) || containsNode(consumer, setsFlag);
    }
    case 'AssignmentExpression':
      return stopsOn(loop, nameOf(consumer.left));
    case 'VariableDeclarator':
      return stopsOn(loop, nameOf(consumer.id));
    case 'ReturnStatement':
      return loop.call !== undefined;
    default:
      return consumer === loop.node;
  }
}

/** Whether the outcome is folded into a running result, as in `difference |= a[i] ^ b[i]`. */
export function accumulates(ancestors: Node[]): boolean {
  const { consumer, condition } = consumerIn(ancestors);
  if (consumer.type !== 'AssignmentExpression') return false;
  return consumer.operator === '|=' || (condition?.type === 'BinaryExpression' && condition.operator === '|');
}
