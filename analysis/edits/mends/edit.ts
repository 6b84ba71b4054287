/** What every kind of mend is given, and what it answers. */
import type { Node } from 'oxc-parser';
import type { Finding } from '../../../rules/finding.js';
import { unwrap } from '../../parse/syntax.js';
import type { HelperFunction } from '../helper/helper-text.js';
import { matchesMasked } from '../text/masked-text.js';
import { asArgument, type SourceTree } from '../text/source-tree.js';
import { type Fragment, insertAt, type Splice } from '../text/splices.js';

/** What a finding says about its comparison. */
export type EditTarget = Pick<Finding, 'method' | 'remedy' | 'operator' | 'operands'>;

export interface Edit {
  /** The expression that is replaced. It can be more than the comparison, as with `Buffer.compare(a, b) === 0`. */
  node: Node;
  /** What a true result of the new expression means. Absent if it is no boolean. */
  trueMeans?: 'match' | 'mismatch';
  calls?: HelperFunction;
  /** `name` is what the function is called in this file. */
  splices(name: string): Splice[];
  /** Whole sentences on how the meaning changes. They quote nothing of the source. */
  caveats: string[];
}

/** What a person must do, where the right code is not certain. It quotes nothing of the source. */
export interface Advice {
  advice: string;
}

export type Mend = (tree: SourceTree, node: Node, target: EditTarget) => Edit | Advice;

/** The fragments of `name(a, b)`. */
export function helperCall(name: string, a: Node, b: Node): Fragment[] {
  return [`${name}(`, asArgument(a), ', ', asArgument(b), ')'];
}

/** Which of two sides the finding describes first, as the secret. */
export function secretSideOf(tree: SourceTree, sides: Node[], { operands }: EditTarget): Node | undefined {
  const [secrets = [], guesses = []] = operands.map(({ code }) =>
    sides.filter((side) => [side, unwrap(side)].some((node) => code && matchesMasked(tree.textOf(node), code))),
  );
  if (secrets.length === 1) return secrets[0];
  return guesses.length === 1 ? sides.find((side) => side !== guesses[0]) : undefined;
}

/** The `!` in front of an expression. */
export function negationOf(tree: SourceTree, node: Node): Node | undefined {
  const consumer = tree.consumerOf(node);
  return consumer?.type === 'UnaryExpression' && consumer.operator === '!' ? consumer : undefined;
}

/** Whether only the truth of an expression's value is used. */
export function isCondition(tree: SourceTree, node: Node): boolean {
  const consumer = tree.consumerOf(node);
  if (consumer?.type === 'LogicalExpression') return consumer.operator !== '??' && isCondition(tree, consumer);
  const isTest =
    consumer && consumer.type !== 'SwitchCase' && 'test' in consumer && consumer.test === tree.wrapped(node);
  return isTest || negationOf(tree, node) !== undefined;
}

const TAKES_ANY_EXPRESSION =
  /^(?:(?:Parenthesized|Conditional|ArrowFunction|Assignment|Array)Expression|(?:If|While|Return)Statement|VariableDeclarator|Property)$/;

/** Puts `operand &&` or `operand ||` in front of an expression, with parentheses where its place needs them. */
export function withOperand(
  tree: SourceTree,
  node: Node,
  operand: string,
  operator: '&&' | '||',
  inner: Splice[],
): Splice[] {
  let parent = tree.parentOf(node) as Node;
  if (parent.type === 'ChainExpression') parent = tree.parentOf(parent) as Node;
  const standsFree =
    TAKES_ANY_EXPRESSION.test(parent.type) ||
    (parent.type === 'CallExpression' && parent.callee.start !== node.start) ||
    (parent.type === 'LogicalExpression' && (parent.operator === operator || parent.operator === '||'));
  const lead = `${operand} ${operator} `;
  if (standsFree)
    return [insertAt(node.start, /[\w$]/.test(tree.text[node.start - 1] ?? '') ? ` ${lead}` : lead), ...inner];
  return [
    insertAt(node.start, `${continuesLineAbove(tree, node) ? ';' : ''}(${lead}`),
    ...inner,
    insertAt(node.end, ')'),
  ];
}

/** Whether a parenthesis in front of the node would be read as a call of the statement before it. */
export function continuesLineAbove(tree: SourceTree, node: Node): boolean {
  const statement = tree.enclosing(node, ({ type }) => type === 'ExpressionStatement');
  if (statement?.start !== node.start) return false;
  const siblings = tree.siblingsOf(statement);
  const previous = siblings[siblings.indexOf(statement) - 1];
  return previous !== undefined && !tree.textOf(previous).endsWith(';');
}
