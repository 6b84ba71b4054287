/** Whether the outcome of one step of a loop can end it. `ancestors` always ends with the parent of that step. */
import type { CallExpression, Node } from 'oxc-parser';
import { argumentsOf, containsNode, innerOf, isFunction, nameOf, objectNameOf, objectOf } from '../parse/syntax.js';

export interface Loop {
  /** A loop statement, or the callback of an array method. */
  node: Node;
  /** For a callback: what it goes through, and which of its parameters takes the element. */
  method?: { sequence: Node | undefined; elementIndex: number };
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

function methodOf(call: CallExpression): Loop['method'] {
  const isBorrowed = nameOf(call.callee) === 'call';
  const name = (isBorrowed ? objectNameOf(call.callee) : nameOf(call.callee)) ?? '';
  const sequence = isBorrowed ? argumentsOf(call)[0] : objectOf(call.callee);
  if (name === 'reduce') return { sequence, elementIndex: 1 };
  return STOPPING_METHOD.test(name) ? { sequence, elementIndex: 0 } : undefined;
}

export function loopAround(ancestors: Node[]): Loop | undefined {
  for (let index = ancestors.length - 1; index > 0; index--) {
    const [node, parent] = [ancestors[index] as Node, ancestors[index - 1] as Node];
    if (LOOP_STATEMENTS.has(node.type)) return { node };
    if (!isFunction(node)) continue;
    const method = parent.type === 'CallExpression' ? methodOf(parent) : undefined;
    return method && { node, method };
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
function stopsOn({ node, method }: Loop, name: string | undefined): boolean {
  if (name === undefined || !('body' in node) || !node.body) return false;
  if ('test' in node && mentions(node.test, name)) return true;
  return containsNode(node.body as Node, (part) => {
    if (part.type === 'ReturnStatement') return method?.elementIndex === 0 && mentions(part.argument, name);
    return part.type === 'IfStatement' && mentions(part.test, name) && containsNode(part, isExit);
  });
}

/** In `same && a[i] === b[i]` the loop goes on, but the comparing ends at the first difference. */
function isSkippedBy(result: Node | undefined, condition: Node | undefined, step: Node): boolean {
  const name = result && nameOf(result);
  if (name === undefined || condition?.type !== 'LogicalExpression') return false;
  return condition.left.end <= step.start && mentions(condition.left, name);
}

export function leavesEarly(loop: Loop, ancestors: Node[], step: Node): boolean {
  const { consumer, condition } = consumerIn(ancestors);
  if (loop.method?.elementIndex === 1)
    return isFunction(loop.node) && isSkippedBy(loop.node.params[0], condition, step);
  switch (consumer.type) {
    case 'IfStatement': {
      const skipsTheRest = containsNode(consumer, ({ type }) => type === 'ContinueStatement');
      const setsFlag = (part: Node): boolean =>
        part.type === 'AssignmentExpression' && stopsOn(loop, nameOf(part.left));
      return containsNode(skipsTheRest ? loop.node : consumer, isExit) || containsNode(consumer, setsFlag);
    }
    case 'AssignmentExpression':
      return (
        /^(?:&&|\|\|)=$/.test(consumer.operator) ||
        isSkippedBy(consumer.left, condition, step) ||
        stopsOn(loop, nameOf(consumer.left))
      );
    case 'VariableDeclarator':
      return stopsOn(loop, nameOf(consumer.id));
    case 'ReturnStatement':
      return loop.method !== undefined;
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
