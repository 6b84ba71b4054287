/** Checks whose result is lost, or says nothing of the guess. */
import type { CallExpression, Node } from 'oxc-parser';
import type { Flaw } from '../../../model/reading.js';
import { argumentsOf, findNodes, innerOf, nameOf } from '../../parse/syntax.js';
import { pathOf } from '../bindings.js';
import { stepsAfter } from '../gate.js';
import type { FunctionScope } from '../module.js';
import { outcomeOf } from '../outcome.js';
import { mannerOf } from './manner.js';
import { beforeEncoding, type Subject } from './subject.js';

/** Whether a promise, straight away or through a variable, stands where a truth value is needed. */
function isUsedAsCondition(way: Node[], scope: FunctionScope, isDirect = true): boolean {
  const index = way.findLastIndex((node, at) => at < way.length - 1 && !innerOf(node));
  const [user, node] = [way[index], way[index + 1]];
  if (user?.type === 'UnaryExpression') return user.operator === '!';
  if (user?.type === 'IfStatement' || user?.type === 'ConditionalExpression') return user.test === node;
  if (user?.type === 'LogicalExpression')
    return user.left === node || isUsedAsCondition(way.slice(0, index + 1), scope, isDirect);
  const name = isDirect && user?.type === 'VariableDeclarator' ? nameOf(user.id) : undefined;
  if (name === undefined || !user) return false;
  const uses = findNodes(
    scope.node,
    (each) => each.type === 'Identifier' && each.name === name && each.start > user.end,
  );
  return uses.length > 0 && uses.every((use) => isUsedAsCondition(scope.module.nodesAround(use), scope, false));
}

function isResultUnused(way: Node[]): boolean {
  const user = way.findLast(
    (node, index) => index < way.length - 1 && !innerOf(node) && node.type !== 'AwaitExpression',
  );
  return user?.type === 'ExpressionStatement';
}

/** A script that only exercises a check has no use for its result. */
function hasGuess({ traced }: Subject): boolean {
  return traced.some(({ read }) => read.from === 'request' || read.from === 'parameter');
}

/** A comparison that is made only so that a refusal takes as long as a check. */
function isDummy({ way, context: { scope } }: Subject): boolean {
  const statement = way.findLastIndex(({ type }) => type === 'ExpressionStatement');
  const outcome = outcomeOf(stepsAfter(way.slice(0, statement + 1)), scope.module);
  return outcome === 'denies' || outcome === 'refuses' || areOneValue(way.at(-1) as Node, scope);
}

function areOneValue(node: Node, scope: FunctionScope): boolean {
  const [left, right] =
    node.type === 'BinaryExpression'
      ? [node.left, node.right]
      : node.type === 'CallExpression'
        ? argumentsOf(node)
        : [];
  if (!left || !right) return false;
  const [a, b] = [left, right].map((side) => beforeEncoding(side, scope)) as [Node, Node];
  return a === b || (pathOf(a).length > 0 && scope.module.textOf(a) === scope.module.textOf(b));
}

/** `same(a, a) && false` keeps the time and drops the result. */
function isOverruled({ way }: Subject): boolean {
  const parent = way.at(-2);
  return (
    parent?.type === 'UnaryExpression' ||
    (parent?.type === 'LogicalExpression' && parent.operator === '&&' && parent.right.type === 'Literal')
  );
}

export function comparesWithItself(subject: Subject): boolean {
  const { way, gate, context } = subject;
  const decides = gate === 'denies' || gate === 'refuses' || (gate === 'verdict' && !isOverruled(subject));
  return decides && areOneValue(way.at(-1) as Node, context.scope);
}

/** An empty list if the call is only a dummy, and nothing if its result is put to good use. */
export function flawOfResult(call: CallExpression, subject: Subject): Flaw[] | undefined {
  const { way, context } = subject;
  const manner = mannerOf(call, context);
  if (isResultUnused(way))
    return isDummy(subject) || !manner.givesVerdict || !hasGuess(subject) ? [] : ['result-dropped'];
  if (manner.isAsync && isUsedAsCondition(way, context.scope)) return ['not-awaited'];
  if (!areOneValue(call, context.scope)) return undefined;
  return comparesWithItself(subject) ? ['self-compared'] : [];
}
