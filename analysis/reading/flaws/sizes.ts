/** Checks that mishandle a guess of another length: they pad it, cut it, stop early, or throw. */
import type { Node } from 'oxc-parser';
import type { Flaw } from '../../../model/reading.js';
import {
  argumentsOf,
  containsNode,
  findNodes,
  nameOf,
  type NodeOf,
  objectOf,
  stringValueOf,
  unwrap,
} from '../../parse/syntax.js';
import type { FunctionScope } from '../module.js';
import type { Traced } from '../operand.js';
import { outcomeOf } from '../outcome.js';
import { beforeEncoding, definitionOf, type Subject } from './subject.js';

const LENGTH = /^(?:length|byteLength)$/;
const WRITES_NUMBER = /\b(?:write|set)(?:Big)?(?:U?int|Double|Float)/i;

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

export function flawOfLoop({ way, operands, context: { scope } }: Subject): Flaw[] {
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

/** `if (a.length === b.length && !check) refuse()`, with no other test of the lengths. */
function isSkippedOnLength({ way, gate }: Subject, checks: Node[][]): boolean {
  const [both, negation] = [way.at(-3), way.at(-2)];
  if (both?.type !== 'LogicalExpression' || both.operator !== '&&' || negation?.type !== 'UnaryExpression')
    return false;
  const test = unwrap(both.left);
  const [only, other] = checks;
  const isTheTest = only?.length === 2 && !other && containsNode(test, (node) => node === only[0]);
  const isOfEqual = test.type === 'BinaryExpression' && test.operator.startsWith('==');
  return isTheTest && isOfEqual && (gate === 'denies' || gate === 'refuses');
}

export function flawOfCall(subject: Subject): Flaw[] {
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
  if (isSkippedOnLength(subject, checks)) return ['skipped-on-length'];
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
