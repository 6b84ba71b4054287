/** Removes what an edit has left unused, since a compiler or a linter may refuse it. */
import type { Node } from 'oxc-parser';
import type { Range } from '../../parse/source.js';
import { isFunction, nameOf, type NodeOf, unwrap } from '../../parse/syntax.js';
import { commentsAbove, moduleSyntaxOf, requiredBy } from './imports.js';
import { callPartsOf, encloses, type SourceTree } from './source-tree.js';
import { overwrite, removeStatement, type Splice } from './splices.js';
import { isPlainRead } from './value-kinds.js';
import { usesOf, variableOf, variablesOf } from './variables.js';

const REPLACED_MODULE = /^(?:node:)?(?:crypto|util|buffer)$/;
const HAS_NO_EFFECT = /^(?:max|min|byteLength|from|alloc|encode)$/;

/** The offsets of the declarations that the replaced text refers to. */
export function declarationsLosingUse(tree: SourceTree, splices: Splice[]): number[] {
  const dropped = splices.flatMap((splice) => tree.nodesIn(splice));
  const ids = dropped.flatMap((node) => variableOf(tree, node)?.id ?? []);
  const kept = ids.filter((id) => !splices.some((splice) => encloses(splice, id)));
  return [...new Set(kept.map(({ start }) => start))];
}

function canGo(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === 'Literal' || isFunction(node)) return true;
  if (node.type === 'Identifier') return true;
  if (node.type === 'MemberExpression') return isPlainRead(node) || (!node.computed && canGo(node.object));
  if (node.type === 'BinaryExpression') return canGo(node.left) && canGo(node.right);
  if (node.type === 'NewExpression') return nameOf(node.callee) === 'TextEncoder';
  const call = callPartsOf(node);
  if (call?.name === 'require') return REPLACED_MODULE.test(requiredBy(node) ?? '');
  return call?.receiver !== undefined && HAS_NO_EFFECT.test(call.name) && [call.receiver, ...call.given].every(canGo);
}

/** Removes one of several, with a comma. */
function removeItem(items: Range[], item: Range): Splice {
  const index = items.indexOf(item);
  const [previous, next] = [items[index - 1], items[index + 1]];
  return next
    ? overwrite({ start: item.start, end: next.start }, '')
    : { start: previous?.end ?? 0, end: item.end, text: '' };
}

function removeImport(tree: SourceTree, statement: NodeOf<'ImportDeclaration'>, specifier: Node): Splice | undefined {
  const { specifiers, source } = statement;
  // Any other module may do something as it loads.
  if (specifiers.length === 1) return REPLACED_MODULE.test(source.value) ? removeStatement(tree, statement) : undefined;
  const named = specifiers.filter(({ type }) => type === 'ImportSpecifier');
  const [first] = specifiers as [Node];
  if (specifier.type === 'ImportSpecifier' && named.length > 1) return removeItem(named, specifier);
  if (specifier === first)
    return { start: first.start, end: first.end + tree.text.slice(first.end).search(/[{*]/), text: '' };
  const end = specifier.type === 'ImportSpecifier' ? tree.text.indexOf('}', specifier.end) + 1 : specifier.end;
  return { start: first.end, end, text: '' };
}

/** The comment directly above a function describes it, and goes with it. */
function withItsComment(tree: SourceTree, statement: Node): Range {
  const [first] = commentsAbove(tree, statement);
  return { start: (first && first.start > 0 ? first : statement).start, end: statement.end };
}

function removeDeclarator(tree: SourceTree, declarator: NodeOf<'VariableDeclarator'>, id: Node): Splice | undefined {
  const statement = tree.parentOf(declarator) as NodeOf<'VariableDeclaration'>;
  const { init } = declarator;
  if (!init || tree.siblingsOf(statement).length === 0) return undefined;
  if (declarator.id !== id) {
    const properties = declarator.id.type === 'ObjectPattern' ? declarator.id.properties : [];
    const property = properties.find((each) => each.type === 'Property' && each.value === id);
    if (!property || properties.some(({ type }) => type === 'RestElement')) return undefined;
    if (properties.length > 1) return removeItem(properties, property);
  }
  if (!canGo(init)) return undefined;
  if (statement.declarations.length > 1) return removeItem(statement.declarations, declarator);
  return removeStatement(tree, isFunction(unwrap(init)) ? withItsComment(tree, statement) : statement);
}

/** The removal of the declaration at an offset, if nothing uses it and it does nothing by itself. */
export function removeIfUnused(tree: SourceTree, offset: number): Splice | undefined {
  const variable = variablesOf(tree).find(({ id }) => id.start === offset);
  if (!variable || variable.isParameter || usesOf(tree, variable).length > 0) return undefined;
  const { declaration, id } = variable;
  const parent = tree.parentOf(declaration);
  if (parent?.type === 'ImportDeclaration') return removeImport(tree, parent, declaration);
  // Other scripts can see what a script declares at its top level.
  if (variable.scope === tree.program && moduleSyntaxOf(tree) === undefined) return undefined;
  if (declaration.type === 'VariableDeclarator') return removeDeclarator(tree, declaration, id);
  const isLocalFunction = declaration.type === 'FunctionDeclaration' && tree.siblingsOf(declaration).length > 0;
  return isLocalFunction ? removeStatement(tree, withItsComment(tree, declaration)) : undefined;
}
