/** What the fields of an object, a class or `this` are given. */
import type { Node } from 'oxc-parser';
import { isFunction, keyName, nameOf, type NodeOf, objectNameOf } from '../parse/syntax.js';
import { ANY, type Definition } from './bindings.js';
import type { FunctionScope, Module } from './module.js';

type ClassNode = NodeOf<'ClassDeclaration' | 'ClassExpression'>;

export interface Member {
  definition: Definition;
  scope: FunctionScope;
}

export function isClass(node: Node): node is ClassNode {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

function member(name: string | undefined, value: Node, scope: FunctionScope, kind?: 'parameter'): Member {
  return { definition: { value, takes: [], sets: name === undefined ? [] : [name], kind }, scope };
}

function assignedIn(scope: FunctionScope): Member[] {
  return scope.bindings.ownFields.map((definition) => ({ definition, scope }));
}

/** A getter stands for what it returns. */
function valuesOf(name: string, kind: string, value: Node, scope: FunctionScope): Member[] {
  if (kind !== 'get' || !isFunction(value)) return kind === 'set' ? [] : [member(name, value, scope)];
  const inner = scope.module.scopeOf(value);
  return inner.bindings.returns.map((returned) => member(name, returned, inner));
}

export function membersOfObject(object: NodeOf<'ObjectExpression'>, scope: FunctionScope): Member[] {
  return object.properties.flatMap((each) =>
    each.type === 'SpreadElement'
      ? member(undefined, each.argument, scope)
      : valuesOf(keyName(each.key, each.computed) ?? ANY, each.kind, each.value, scope),
  );
}

const classMembers = new WeakMap<Node, Member[]>();

/** Those of the class and of its instances together, since a name is seldom used for both. */
export function membersOfClass(node: ClassNode, scope: FunctionScope): Member[] {
  let members = classMembers.get(node);
  if (members) return members;
  members = node.body.body.flatMap((each) => {
    if (!('key' in each) || !each.value) return [];
    const own = valuesOf(keyName(each.key, each.computed) ?? ANY, 'kind' in each ? each.kind : '', each.value, scope);
    if (!isFunction(each.value)) return own;
    const method = scope.module.scopeOf(each.value);
    const injected = each.value.params.flatMap((parameter) =>
      parameter.type === 'TSParameterProperty'
        ? member(nameOf(parameter.parameter) ?? ANY, parameter, method, 'parameter')
        : [],
    );
    return [...own, ...injected, ...assignedIn(method)];
  });
  classMembers.set(node, members);
  return members;
}

/** The class or object whose method a scope is in. */
export function ownerOfThis(inner: FunctionScope): { node: Node; scope: FunctionScope } | undefined {
  const index = inner.ancestors.findLastIndex(
    (node, at, all) => isClass(node) || (node.type === 'ObjectExpression' && isMethod(all[at + 2] ?? inner.node)),
  );
  const node = inner.ancestors[index];
  return node && { node, scope: inner.module.scopeIn(inner.ancestors.slice(0, index)) };
}

function isMethod(node: Node): boolean {
  return node.type === 'FunctionExpression';
}

/** Without a class, a constructor is a function at the top of the file, and its methods are set on its prototype. */
export function membersOfPrototypes({ top, program }: Module): Member[] {
  return program.body.flatMap((statement) => {
    if (statement.type === 'FunctionDeclaration') return assignedIn(top.module.scopeOf(statement));
    const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (assignment?.type !== 'AssignmentExpression' || objectNameOf(assignment.left) !== 'prototype') return [];
    return member(nameOf(assignment.left) ?? ANY, assignment.right, top);
  });
}

/** The name in `parameter: Name`. */
export function typeOf(parameter: Node): Node | undefined {
  const inner = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
  const annotation = (inner as { typeAnnotation?: NodeOf<'TSTypeAnnotation'> | null }).typeAnnotation?.typeAnnotation;
  return annotation?.type === 'TSTypeReference' ? annotation.typeName : undefined;
}
