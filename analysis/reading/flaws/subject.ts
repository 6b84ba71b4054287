import type { Node } from 'oxc-parser';
import type { Gate } from '../../../model/reading.js';
import { nameOf, unwrap } from '../../parse/syntax.js';
import type { ComparisonSite } from '../../plan/plan.js';
import type { FunctionScope } from '../module.js';
import type { Traced } from '../operand.js';
import type { Context } from '../trail.js';

const MAX_ALIASES = 4;

/** A check whose flaws are looked for. */
export interface Subject {
  site: Pick<ComparisonSite, 'method' | 'operator'>;
  /** From the program to the comparison. */
  way: Node[];
  context: Context;
  operands: [Node, Node];
  traced: [Traced, Traced];
  gate: Gate;
}

/** The expression that a local variable was last declared with, or the node itself. */
export function definitionOf(wrapped: Node, scope: FunctionScope, steps = MAX_ALIASES): Node {
  const node = unwrap(wrapped);
  const [only, other] = (node.type === 'Identifier' && scope.find(node.name, node.start)?.binding.definitions) || [];
  return only && !other && !only.kind && only.takes.length === 0 && steps > 0
    ? definitionOf(only.value, scope, steps - 1)
    : node;
}

/** The text that bytes were made from, or else the bytes. */
export function beforeEncoding(wrapped: Node, scope: FunctionScope): Node {
  const node = definitionOf(wrapped, scope);
  const isEncoding = node.type === 'CallExpression' && /^(?:from|encode)$/.test(nameOf(node.callee) ?? '');
  return isEncoding && node.arguments[0] ? definitionOf(node.arguments[0], scope) : node;
}
