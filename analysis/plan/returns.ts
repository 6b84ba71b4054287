import type { Node } from 'oxc-parser';
import { forEachChild, type FunctionNode, isFunction } from '../parse/syntax.js';
import type { Draft } from './draft.js';
import type { OriginSite } from './plan.js';

/** Hands whatever a function returns to the agent, as coming from the given origin. */
export function probeReturns(
  draft: Draft,
  { body, start }: FunctionNode,
  source: Omit<OriginSite, 'kind' | 'start'>,
): void {
  if (!body) return;
  const site = draft.addSite({ kind: 'origin', start, ...source });
  const probe = (value: Node): void => draft.wrap(value, '$.origin(', ',#)', site);
  if (body.type !== 'BlockStatement') return probe(body);
  forEachChild(body, function visit(node) {
    if (node.type === 'ReturnStatement' && node.argument) probe(node.argument);
    // Inside `with`, even the name of the probes could resolve to something else.
    else if (node.type !== 'WithStatement' && !isFunction(node)) forEachChild(node, visit);
  });
}
