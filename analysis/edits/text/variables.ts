/** Which declaration each name in a file stands for. */
import type { Node } from 'oxc-parser';
import { namesBoundBy } from '../../parse/bound-names.js';
import type { Range } from '../../parse/source.js';
import { isFunction, nameOf, unwrap } from '../../parse/syntax.js';
import { encloses, type SourceTree } from './source-tree.js';

export interface Variable {
  /** The name, where it is declared. */
  id: Node;
  /** A declarator, an import specifier, a function or a class. For a parameter, the function that takes it. */
  declaration: Node;
  isParameter: boolean;
  scope: Node;
}

const BLOCK = /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(?:In|Of)?Statement)$/;
const DECLARES_ID = /^(?:(?:Function|Class|TSEnum|TSImportEquals)Declaration)$/;

const known = new WeakMap<SourceTree, Variable[]>();

function declaredBy(tree: SourceTree, node: Node): Variable[] {
  const inScope = (scope: Node | undefined, ids: Node[], isParameter = false): Variable[] =>
    ids.map((id) => ({ id, declaration: node, isParameter, scope: scope ?? tree.program }));
  const block = (): Node | undefined => tree.enclosing(node, ({ type }) => BLOCK.test(type));

  if (node.type === 'VariableDeclarator') {
    const statement = tree.parentOf(node);
    const isVar = statement?.type === 'VariableDeclaration' && statement.kind === 'var';
    return inScope(isVar ? tree.enclosing(node, isFunction) : block(), namesBoundBy(node.id));
  }
  if (node.type === 'CatchClause') return inScope(node, namesBoundBy(node.param), true);
  if (node.type.startsWith('Import') && 'local' in node) return inScope(tree.program, [node.local]);
  const id = 'id' in node && node.id ? [node.id] : [];
  const own = DECLARES_ID.test(node.type) ? inScope(block(), id) : [];
  if (!isFunction(node)) return own;
  const parameters = inScope(node, node.params.flatMap(namesBoundBy), true);
  return [...parameters, ...(node.type === 'FunctionExpression' ? inScope(node, id) : own)];
}

export function variablesOf(tree: SourceTree): Variable[] {
  const variables = known.get(tree) ?? tree.nodes.flatMap((node) => declaredBy(tree, node));
  known.set(tree, variables);
  return variables;
}

/** The variable that a name would stand for at a place. */
export function variableAt(tree: SourceTree, name: string, place: Range): Variable | undefined {
  return variablesOf(tree)
    .filter(({ id, scope }) => nameOf(id) === name && (scope === tree.program || encloses(scope, place)))
    .sort((a, b) => b.scope.start - a.scope.start || a.scope.end - b.scope.end)[0];
}

/** False for the name of a property. */
function namesVariable(tree: SourceTree, node: Node): boolean {
  const parent = tree.parentOf(node);
  if (node.type !== 'Identifier' || !parent) return false;
  if (parent.type === 'ImportSpecifier') return parent.local === node;
  if (parent.type === 'MemberExpression') return parent.computed || parent.object === node;
  return !('key' in parent && parent.key === node && 'computed' in parent && !parent.computed);
}

export function variableOf(tree: SourceTree, node: Node): Variable | undefined {
  return node.type === 'Identifier' && namesVariable(tree, node) ? variableAt(tree, node.name, node) : undefined;
}

/** Every place that has this name as a variable's, declared or not. */
export function mentionsOf(tree: SourceTree, name: string): Node[] {
  return tree.nodes.filter((node) => node.type === 'Identifier' && node.name === name && namesVariable(tree, node));
}

export function usesOf(tree: SourceTree, variable: Variable): Node[] {
  const { id } = variable;
  return mentionsOf(tree, nameOf(id) ?? '').filter(
    (node) => node.start !== id.start && variableOf(tree, node) === variable,
  );
}

function isWritten(tree: SourceTree, use: Node): boolean {
  const parent = tree.consumerOf(use);
  if (!parent) return false;
  if (/^(?:AssignmentExpression|AssignmentPattern|For(?:In|Of)Statement)$/.test(parent.type)) {
    return 'left' in parent && encloses(parent.left, use);
  }
  if (parent.type === 'Property') return tree.parentOf(parent)?.type === 'ObjectPattern';
  return /^(?:UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
}

/** What a name stands for, if it gets its only value where it is declared. */
export function soleValueOf(tree: SourceTree, node: Node): Node | undefined {
  const variable = variableOf(tree, unwrap(node));
  if (!variable || variable.isParameter || usesOf(tree, variable).some((use) => isWritten(tree, use))) return undefined;
  const { declaration, id } = variable;
  if (declaration.type === 'FunctionDeclaration') return declaration;
  if (declaration.type !== 'VariableDeclarator' || declaration.id !== id || !declaration.init) return undefined;
  // A value that is declared further down could lead back to this name.
  return declaration.end <= node.start || isFunction(unwrap(declaration.init)) ? unwrap(declaration.init) : undefined;
}
