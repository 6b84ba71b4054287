/** Questions about the syntax tree that several constructs ask. */
import type { ArrowFunctionExpression, CallExpression, Function as PlainFunction, Node } from 'oxc-parser';

export type FunctionNode = PlainFunction | ArrowFunctionExpression;
export type NodeOf<Type extends Node['type']> = Node & { type: Type };

export function isFunctionType(type: string): boolean {
  return type === 'FunctionDeclaration' || type === 'FunctionExpression' || type === 'ArrowFunctionExpression';
}

export function isFunction(node: Node): node is FunctionNode {
  return isFunctionType(node.type);
}

/** The expression that gives a node its value, if the node adds nothing to it. */
export function innerOf(node: Node): Node | undefined {
  if ((node.type as string) === 'TypeCastExpression') return (node as NodeOf<'TSAsExpression'>).expression;
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return node.expression;
    // Compilers write `(0, imported.fn)(…)`, and coverage tools `(counter++, value)`.
    case 'SequenceExpression':
      return node.expressions.at(-1);
    default:
      return undefined;
  }
}

export function unwrap(node: Node): Node {
  const inner = innerOf(node);
  return inner ? unwrap(inner) : node;
}

export function stringValueOf(node: Node): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !computed ? key.name : stringValueOf(key);
}

/** The name of a variable, or of the property that is read. */
export function nameOf(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' ? keyName(node.property, node.computed) : undefined;
}

/** The object whose property is read. */
export function objectOf(wrapped: Node): Node | undefined {
  const node = unwrap(wrapped);
  return node.type === 'MemberExpression' && node.object.type !== 'Super' ? node.object : undefined;
}

export function objectNameOf(node: Node): string | undefined {
  const object = objectOf(node);
  return object && nameOf(object);
}

export function isFromEnvironment(node: Node): boolean {
  return objectNameOf(node) === 'env';
}

/** A call's arguments up to the first spread, after which their positions are unknown. */
export function argumentsOf({ arguments: all }: Pick<CallExpression, 'arguments'>): Node[] {
  const spread = all.findIndex(({ type }) => type === 'SpreadElement');
  return spread < 0 ? all : all.slice(0, spread);
}

const TEXT_OPERATORS = new Set(['+', '=', '+=', '||=', '&&=', '??=']);
const NUMERIC_PROPERTIES = new Set(['length', 'byteLength', 'size']);

/** False only where the syntax shows that the value is neither a non-empty string nor bytes. */
export function mayBeText(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string' && node.value !== '';
    case 'Identifier':
      return node.name !== 'undefined';
    case 'MemberExpression':
      return node.computed || !NUMERIC_PROPERTIES.has(nameOf(node) ?? '');
    case 'BinaryExpression':
    case 'AssignmentExpression':
      return TEXT_OPERATORS.has(node.operator);
    case 'UnaryExpression':
    case 'UpdateExpression':
    case 'ObjectExpression':
    case 'ClassExpression':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'PrivateIdentifier':
      return false;
    default:
      return true;
  }
}

/** Whether a `?.` in this part of a chain can skip the rest of it, which wrapping the part would prevent. */
export function canShortCircuit(node: Node): boolean {
  if (node.type === 'TSNonNullExpression') return canShortCircuit(node.expression);
  if (node.type === 'MemberExpression') return node.optional || canShortCircuit(node.object);
  return node.type === 'CallExpression' && (node.optional || canShortCircuit(node.callee));
}

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== 'object' || value === null) continue;
    if (Array.isArray(value)) {
      for (const child of value as (Node | null)[]) if (child !== null) visit(child);
    } else if ('type' in value) {
      visit(value as Node);
    }
  }
}

/** Searches a node and what is in it, but not the functions in it. */
export function containsNode(node: Node, matches: (candidate: Node) => boolean): boolean {
  if (isFunction(node)) return false;
  let found = matches(node);
  forEachChild(node, (child) => (found ||= containsNode(child, matches)));
  return found;
}

/** Searches a node and all that is in it, functions too. */
export function findNodes(node: Node, matches: (candidate: Node) => boolean, found: Node[] = []): Node[] {
  if (matches(node)) found.push(node);
  forEachChild(node, (child) => findNodes(child, matches, found));
  return found;
}
