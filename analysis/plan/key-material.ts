/** Values named like a key that are joined to other text. One is no secret yet, but a digest of the whole is a MAC. */
import type { Node } from 'oxc-parser';
import { isKeyName } from '../../model/names.js';
import { argumentsOf, nameOf } from '../parse/syntax.js';
import type { Construct, Draft } from './draft.js';

function probe(node: Node | null, draft: Draft): void {
  const name = node && nameOf(node);
  if (node && name && isKeyName(name, node.type === 'MemberExpression')) draft.wrap(node, '$.key(', ')');
}

export const keyMaterial: Construct = {
  BinaryExpression({ operator, left, right }, draft) {
    if (operator !== '+') return;
    probe(left, draft);
    probe(right, draft);
  },
  AssignmentExpression({ operator, right }, draft) {
    if (operator === '+=') probe(right, draft);
  },
  TemplateLiteral({ expressions }, draft) {
    for (const expression of expressions) probe(expression, draft);
  },
  ArrayExpression({ elements }, draft) {
    for (const element of elements) probe(element, draft);
  },
  CallExpression(call, draft) {
    const name = nameOf(call.callee);
    if (name === 'update' || name === 'push' || name === 'concat') probe(argumentsOf(call)[0] ?? null, draft);
  },
};
