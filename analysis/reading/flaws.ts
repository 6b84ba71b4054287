/** The ways in which a check accepts a wrong guess, or throws on one, as far as its shape shows. */
import type { Node } from 'oxc-parser';
import type { Flaw, Gate } from '../../model/reading.js';
import {
  argumentsOf,
  containsNode,
  findNodes,
  innerOf,
  nameOf,
  type NodeOf,
  objectOf,
  stringValueOf,
  unwrap,
} from '../parse/syntax.js';
import type { ComparisonSite } from '../plan/plan.js';
import { pathOf } from './bindings.js';
import { stepsAfter } from './gate.js';
import { mannerOf } from './manner.js';
import type { FunctionScope } from './module.js';
import type { Traced } from './operand.js';
import { outcomeOf } from './outcome.js';
import type { Context } from './trail.js';

interface Subject {
  site: Pick<ComparisonSite, 'method' | 'operator'>;
  /** From the program to the comparison. */
  way: Node[];
  context: Context;
  operands: [Node, Node];
  traced: [Traced, Traced];
  gate: Gate;
}

const LENGTH = /^(?:length|byteLength)$/;
const WRITES_NUMBER = /\b(?:write|set)(?:Big)?(?:U?int|Double|Float)/i;
const MAX_ALIASES = 4;

/** The expression that a local variable was last declared with, or the node itself. */
function definitionOf(wrapped: Node, scope: FunctionScope, steps = MAX_ALIASES): Node {
  const node = unwrap(wrapped);
  const [only, other] = (node.type === 'Identifier' && scope.find(node.name, node.start)?.binding.definitions) || [];
  return only && !other && !only.kind && only.takes.length === 0 && steps > 0
    ? definitionOf(only.value, scope, steps - 1)
    : node;
}

/** The text that bytes were made from, or else the bytes. */
function beforeEncoding(wrapped: Node, scope: FunctionScope): Node {
  const node = definitionOf(wrapped, scope);
  const isEncoding = node.type === 'CallExpression' && /^(?:from|encode)$/.test(nameOf(node.callee) ?? '');
  return isEncoding && node.arguments[0] ? definitionOf(node.arguments[0], scope) : node;
}

/** What is measured on the sides of each comparison of lengths in a function. */
function lengthChecksIn(scope: FunctionScope): Node[][] {
  const measured = (side: Node): Node | undefined => {
    const node = definitionOf(side, scope);
    if (node.type === 'CallExpression') return nameOf(node.callee) === 'byteLength' ? node : undefined;
    return LENGTH.test(nameOf(node) ?? '') ? objectOf(node) : undefined;
  };
  return findNodes(scope.node, (node) => node.type === 'BinaryExpression' && /^(?:[!=]==?|[-^])$/.test(node.operator))
    .map((node) => [(node as NodeOf<'BinaryExpression'>).left, (node as NodeOf<'BinaryExpression'>).right])
    .filter((sides) => sides.every((side) => side.type !== 'Literal' || Number(side.value) > 1))
    .map((sides) => sides.flatMap((side) => measured(side) ?? []))
    .filter((sides) => sides.length > 0);
}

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

function isFixedSize({ ends }: Traced, operand: Node, scope: FunctionScope): boolean {
  const made = beforeEncoding(operand, scope);
  const isPadding = (node: Node): boolean =>
    node.type === 'CallExpression' && /^pad(?:End|Start)$/.test(nameOf(node.callee) ?? '');
  const isBuffer = (node: Node): boolean =>
    (node.type === 'CallExpression' || node.type === 'NewExpression') &&
    /^(?:alloc(?:Unsafe)?|Uint8Array)$/.test(nameOf(node.callee) ?? '');
  return containsNode(made, isPadding) || ends.some(({ node }) => isBuffer(node));
}

/** `a.slice(0, b.length)`, or both cut to the shorter one's length. */
function isCutToFit(operand: Node, scope: FunctionScope): boolean {
  return [definitionOf(operand, scope), beforeEncoding(operand, scope)].some((node) => {
    if (node.type !== 'CallExpression' || !/^(?:slice|subarray|substring)$/.test(nameOf(node.callee) ?? ''))
      return false;
    const [from, to] = argumentsOf(node);
    const isLength = (part: Node): boolean => LENGTH.test(nameOf(part) ?? '');
    return !!to && from?.type === 'Literal' && from.value === 0 && containsNode(definitionOf(to, scope), isLength);
  });
}

function flawOfLoop({ way, operands, context: { scope } }: Subject): Flaw[] {
  const loop = way.findLast((node) => node.type === 'ForStatement');
  const bound = loop?.test?.type === 'BinaryExpression' ? definitionOf(loop.test.right, scope) : undefined;
  if (!bound || lengthChecksIn(scope).length > 0) return [];
  const { module } = scope;
  const isMeasured = (operand: Node): boolean => module.textOf(bound).includes(`${module.textOf(operand)}.length`);
  if (bound.type === 'CallExpression' && nameOf(bound.callee) !== 'min') return [];
  return (['over-left-only', 'over-right-only'] as const).filter((_, index) => isMeasured(operands[index] as Node));
}

/** Whether what is thrown ends as a refusal. A `catch` that answers 500 or throws again has not made it one. */
function isCaught({ way, context: { scope } }: Subject): boolean {
  const attempt = way.findLast((node, index) => node.type === 'TryStatement' && node.block === way[index + 1]);
  const handler = (attempt as NodeOf<'TryStatement'> | undefined)?.handler?.body;
  if (!handler) return false;
  return (
    outcomeOf(handler.body, scope.module) === 'denies' ||
    !/\b50\d\b|\bthrow\b|next\(\w/.test(scope.module.textOf(handler))
  );
}

function flawOfCall(subject: Subject): Flaw[] {
  const {
    operands,
    traced,
    context: { scope },
  } = subject;
  const checks = lengthChecksIn(scope);
  // A length that is written into the padded copy is compared along with it.
  const keepsLength = traced.some(({ ends }) =>
    ends.some(({ context }) => WRITES_NUMBER.test(context.scope.module.textOf(context.scope.node))),
  );
  const isSized = traced.every((each, index) => isFixedSize(each, operands[index] as Node, scope));
  if (traced.every(({ isHashed }) => isHashed)) return [];
  if (isSized || operands.some((operand) => isCutToFit(operand, scope)))
    return checks.length === 0 && !keepsLength ? ['fixed-size'] : [];
  if (isCaught(subject)) return [];
  if (checks.length === 0)
    return traced.some((each, index) => isFixedSize(each, operands[index] as Node, scope)) ? [] : ['throws-on-length'];
  const texts = operands.flatMap((operand) => {
    const bytes = definitionOf(operand, scope);
    const isUtf8 =
      bytes.type === 'CallExpression' &&
      /^(?:utf-?8)?$/.test((bytes.arguments[1] && stringValueOf(bytes.arguments[1])) ?? '');
    return isUtf8 && beforeEncoding(operand, scope) !== bytes ? beforeEncoding(operand, scope) : [];
  });
  const isOfText = (side: Node): boolean =>
    texts.some((text) => scope.module.textOf(text) === scope.module.textOf(definitionOf(side, scope)));
  return checks.every((sides) => sides.every(isOfText)) ? ['throws-on-multibyte'] : [];
}

/** Whether the file anywhere tests, defaults or validates one of the names that a value goes by. */
function isEnsured({ ends }: Traced, { module }: FunctionScope): boolean {
  return (
    ends.length > 1 ||
    ends
      .flatMap(({ names }) => names)
      .some((name) => {
        const word = name.replace(/[^\w]/g, '.');
        return new RegExp(
          `(?:!|typeof |if ?\\(|assert\\w*\\(|Boolean\\()[\\w.?['"]*\\b${word}\\b(?! ?[!=]=)|\\b${word}\\b['"]?[\\])]? ?(?:&&|\\?\\?|\\|\\||\\? |[!=]==? ?(?:undefined|null))`,
        ).test(module.source);
      })
  );
}

function flawOfUnset({ traced, context: { scope } }: Subject): Flaw[] {
  const index = traced.findIndex(({ read }) => read.from === 'environment');
  const [secret, guess] = [traced[index], traced[1 - index]];
  if (!secret || !guess || !secret.ends.every(({ node }) => nameOf(node) === 'process') || isEnsured(secret, scope))
    return [];
  if (secret.ends.some(({ isJoined }) => isJoined)) return ['unset-in-template'];
  return guess.read.from === 'request' && !isEnsured(guess, scope) ? ['both-may-be-unset'] : [];
}

export function findFlaws(subject: Subject): Flaw[] {
  const { site, way, gate, context } = subject;
  const node = way.at(-1) as Node;
  if (site.method === 'equality') return flawOfUnset(subject);
  if (site.method !== 'constant-time') return [];
  if (node.type !== 'CallExpression') return flawOfLoop(subject);
  const manner = mannerOf(node, context);
  if (isResultUnused(way))
    return isDummy(subject) || !manner.givesVerdict || !hasGuess(subject) ? [] : ['result-dropped'];
  if (manner.isAsync && isUsedAsCondition(way, context.scope)) return ['not-awaited'];
  if (areOneValue(node, context.scope))
    return gate === 'open' || gate === 'none' || (isOverruled(subject) && gate !== 'denies' && gate !== 'refuses')
      ? []
      : ['self-compared'];
  const unset = flawOfUnset(subject).filter((flaw) => flaw === 'unset-in-template');
  return site.operator === 'timingSafeEqual' ? [...flawOfCall(subject), ...unset] : unset;
}
