/** The comparisons in a dependency that get no probe. Each still has its site, since the count of those feeds finding ids. */
import type { Node } from 'oxc-parser';
import { isCredentialHint } from '../../model/names.js';
import { isStructuralProperty } from '../../rules/relevance.js';
import { nameOf, objectNameOf, unwrap } from '../parse/syntax.js';
import type { Draft } from './draft.js';
import type { ComparisonSite } from './plan.js';

const NUMBER_METHOD =
  /^(?:charCodeAt|codePointAt|indexOf|lastIndexOf|find(?:Last)?Index|localeCompare|getTime|parse(?:Int|Float))$/;

function isNeverText(node: Node): boolean {
  if (node.type === 'NewExpression' || node.type === 'ArrayExpression') return true;
  if (node.type !== 'CallExpression') return false;
  return NUMBER_METHOD.test(nameOf(node.callee) ?? '') || objectNameOf(node.callee) === 'Math';
}

function tellsStructure(node: Node): boolean {
  return node.type === 'MemberExpression' && !node.computed && isStructuralProperty(nameOf(node) ?? '');
}

/** For `===` and its kin, and for a `case`. */
export function needsNoProbe({ operands, traits }: ComparisonSite, nodes: [Node, Node], draft: Draft): boolean {
  if (draft.options.inProject || operands.some(({ hint }) => isCredentialHint(hint))) return false;
  return (
    traits?.includes('self-derived') === true ||
    nodes.map(unwrap).some((node) => isNeverText(node) || tellsStructure(node))
  );
}
