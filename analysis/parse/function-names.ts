import type { Node } from 'oxc-parser';
import { innerOf, isFunction, keyName, nameOf, objectNameOf, objectOf, stringValueOf } from './syntax.js';

/** The name that a declaration, assignment or property gives to its value. */
export function nameGivenBy(node: Node): string | undefined {
  switch (node.type) {
    case 'VariableDeclarator':
      return nameOf(node.id);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return nameOf(node.left);
    case 'Property':
    case 'MethodDefinition':
    case 'PropertyDefinition':
    case 'AccessorProperty':
    case 'TSPropertySignature':
      return keyName(node.key, node.computed);
    default:
      return undefined;
  }
}

/** The node that receives a value, past parentheses and casts. `ancestors` ends with the value's parent. */
function receiverIn(ancestors: Node[]): Node | undefined {
  return ancestors.findLast((ancestor) => !innerOf(ancestor));
}

/** The name that a function or class is given, and its own. */
export function namesOf(node: Node, ancestors: Node[]): string[] {
  const receiver = receiverIn(ancestors);
  const ownName = 'id' in node && node.id ? nameOf(node.id as Node) : undefined;
  return [receiver && nameGivenBy(receiver), ownName].filter((name) => name !== undefined);
}

/** As the first of `namesOf`, for writing down. A key in quotes is left out, because it could be a secret. */
export function shownNameOf(node: Node, ancestors: Node[]): string | undefined {
  const [name] = namesOf(node, ancestors);
  const receiver = receiverIn(ancestors);
  const target = receiver?.type === 'AssignmentExpression' ? receiver.left : undefined;
  const key =
    receiver && 'key' in receiver ? receiver.key : target?.type === 'MemberExpression' ? target.property : undefined;
  return key && stringValueOf(key) !== undefined ? undefined : name;
}

/** The name of the class or object that a method belongs to. */
export function ownerNameOf(ancestors: Node[]): string | undefined {
  const receiver = receiverIn(ancestors);
  if (receiver?.type === 'AssignmentExpression') {
    const object = objectOf(receiver.left);
    return object && (nameOf(object) === 'prototype' ? objectNameOf(object) : nameOf(object));
  }
  const index = ancestors.findLastIndex((node) => /^(?:Class[DE]|ObjectE)/.test(node.type) || isFunction(node));
  const owner = ancestors[index];
  return owner && !isFunction(owner) ? namesOf(owner, ancestors.slice(0, index))[0] : undefined;
}
