/** When destructuring fails, V8's message quotes the code that gave the value, and would quote a probe in it. */
import type { Node } from 'oxc-parser';
import type { Range } from '../parse/source.js';
import { type NodeOf, stringValueOf, unwrap } from '../parse/syntax.js';
import type { Construct, Draft } from './draft.js';
import type { UnpackingSite } from './plan.js';

/** The names in `a.b.c`. Other forms V8 spells in ways of its own, and is left to. */
function namesIn(wrapped: Node): Range[] | undefined {
  const node = wrapped.type === 'SequenceExpression' ? wrapped : unwrap(wrapped);
  if (node.type === 'Identifier' || node.type === 'ThisExpression') return [{ start: node.start, end: node.end }];
  if (node.type !== 'MemberExpression' || node.computed || node.optional) return undefined;
  const { start, end } = node.property;
  return namesIn(node.object)?.concat({ start, end });
}

function siteFor({ properties: [first] }: NodeOf<'ObjectPattern'>, value: Node): UnpackingSite | undefined {
  const names = namesIn(value);
  if (!names && value.type !== 'AwaitExpression') return undefined;
  if (first?.type !== 'Property' || first.computed) return { kind: 'unpacking', names };
  // With a default for the first property, the message quotes no code.
  if (first.value.type === 'AssignmentPattern') return undefined;
  const { start, end, type } = first.key;
  if (type === 'Identifier') return { kind: 'unpacking', names, key: { start, end } };
  const isPlainString = stringValueOf(first.key)?.length === end - start - 2;
  return isPlainString ? { kind: 'unpacking', names, key: { start: start + 1, end: end - 1 } } : undefined;
}

function note(pattern: Node, value: Node | null, draft: Draft): void {
  if (pattern.type !== 'ObjectPattern' || !value) return;
  draft.afterWalk.push(() => {
    const site = draft.isWrappedFrom(value.start) ? siteFor(pattern, value) : undefined;
    if (site) draft.wrap(value, '$.unpacked(', ',#)', draft.addSite(site));
  });
}

export const unpacking: Construct = {
  VariableDeclarator: ({ id, init }, draft) => note(id, init, draft),
  AssignmentExpression: ({ left, right }, draft) => note(left, right, draft),
};
