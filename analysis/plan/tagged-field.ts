/** Reads of a tagged field, wherever its object came from. */
import type { Node } from 'oxc-parser';
import { canShortCircuit, isFunction, keyName, nameOf, type NodeOf } from '../parse/syntax.js';
import type { Construct, Draft } from './draft.js';
import type { OriginSite } from './plan.js';

function siteFor(name: string | undefined, { start }: Node, draft: Draft): OriginSite | undefined {
  const tags = draft.options.tags.filter((tag) => tag.name === name);
  if (tags.length === 0) return undefined;
  const owners = tags.flatMap(({ owner }) => owner ?? []);
  const site: OriginSite = { kind: 'origin', start, origin: 'field', description: `the tagged field ${name}`, name };
  return { ...site, place: tags[0]?.place, owners: owners.length === tags.length ? owners : undefined };
}

/** Runs a probe as soon as a pattern's variables are bound. */
function afterBinding(pattern: Node, expression: string, site: number, draft: Draft): void {
  const index = draft.ancestors.findLastIndex((node) => !/Pattern$|^Property$|^VariableDeclarator$/.test(node.type));
  const [binder, holder] = [draft.ancestors[index] as Node, draft.ancestors[index - 1]];
  if (isFunction(binder)) return draft.onEntry(binder, expression, site);
  if (binder.type !== 'VariableDeclaration') return;
  if (holder?.type !== 'ForOfStatement' || holder.left !== binder) {
    const declarator = binder.declarations.find(({ end, init }) => end > pattern.end && init);
    // An empty pattern declares nothing, and is allowed wherever a declarator is.
    if (declarator && holder?.type !== 'ForInStatement') draft.insert(declarator.end, `,{}=[${expression}]`, site);
  } else if (holder.body.type === 'BlockStatement') {
    draft.insert(holder.body.start + 1, `${expression};`, site);
  }
}

function probePattern(pattern: NodeOf<'ObjectPattern'>, draft: Draft): void {
  const { parent } = draft;
  for (const property of pattern.properties) {
    if (property.type !== 'Property') continue;
    const site = siteFor(keyName(property.key, property.computed), property, draft);
    const variable = property.value.type === 'AssignmentPattern' ? property.value.left : property.value;
    if (!site || variable.type !== 'Identifier') continue;
    const number = draft.addSite(site);
    if (site.owners && parent?.type === 'VariableDeclarator' && parent.init)
      draft.wrap(parent.init, '$.owner(', ',#)', number);
    afterBinding(pattern, `$.origin(${variable.name},#)`, number, draft);
  }
}

export const taggedField: Construct = {
  MemberExpression(node, draft) {
    if (draft.options.tags.length === 0 || node.object.type === 'Super') return;
    const site = siteFor(nameOf(node), node, draft);
    if (!site || draft.isInNewTarget(node)) return;
    const canWrapObject = node.optional || !canShortCircuit(node.object);
    const number = draft.addSite(site);
    if (draft.isPlainValue(node)) {
      draft.wrap(node, '$.origin(', ',#)', number);
      if (site.owners && canWrapObject) draft.wrap(node.object, '$.owner(', ',#)', number);
    } else if (canWrapObject) {
      draft.wrap(node.object, '$.peek(', ',#)', number);
    }
  },

  ObjectPattern(node, draft) {
    if (draft.options.tags.length > 0) probePattern(node, draft);
  },
};
