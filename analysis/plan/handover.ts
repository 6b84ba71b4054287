/** How a probe gets two operands while the operator, their order and `this` stay as they were. */
import type { Node } from 'oxc-parser';
import { namesBoundBy } from '../parse/bound-names.js';
import type { Construct, Draft } from './draft.js';

export const declarations: Construct = {
  VariableDeclaration({ declarations: declarators, kind, declare }, { scope, parent }) {
    // At the top of a script, `var` names a property of the global object.
    if (declare || !parent || (kind === 'var' && !scope.node)) return;
    for (const { id } of declarators) for (const { name } of namesBoundBy(id)) scope.declare(name, parent.end);
  },

  function({ params, end }, { scope }) {
    for (const parameter of params)
      if (parameter.type !== 'Identifier') for (const { name } of namesBoundBy(parameter)) scope.declare(name, end);
  },
};

/** The name of a variable that a probe can read a second time, unnoticed. */
export function localName(node: Node, { scope }: Draft): string | undefined {
  return node.type === 'Identifier' && scope.isLocal(node.name, node.start) ? node.name : undefined;
}

/** Returns an expression that gives the operand's value again, if it is evaluated straight after the operand. */
export function handOver(operand: Node, draft: Draft): string {
  const name = localName(operand, draft);
  if (name !== undefined) return name;
  draft.wrap(operand, draft.ancestors.some(({ type }) => type === 'ChainExpression') ? '$.lend(' : '$.hold(', ')');
  return '$.held';
}
