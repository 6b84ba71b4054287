/** The state of following one value back to where it comes from. */
import type { Node } from 'oxc-parser';
import { strengthOf, suggestsSecret } from '../../model/name-strength.js';
import { ANY } from './bindings.js';
import type { FunctionScope } from './module.js';

/** A call whose function is being read. Its parameters are that call's arguments, and no other's. */
export interface Call {
  callee: FunctionScope;
  arguments: Node[];
  from: Context;
}

/** Where an expression is evaluated. */
export interface Context {
  scope: FunctionScope;
  calls: Call[];
}

export interface Trail {
  /** The fields that are still to be read from the expression, outermost object first. */
  fields: string[];
  /** The names that the value itself has had, the nearest to the comparison first. */
  names: string[];
  /** Only a piece of the expression is used, and the piece has a name of its own. */
  isNamedPiece?: boolean;
  /** It is joined to other text. */
  isJoined?: boolean;
  /** It lies in a variable or field that other code may change. */
  isChangeable?: boolean;
  /** It was read from a field of `this`. */
  isOwnField?: boolean;
  /** The keys under which the records on the way were looked up. */
  keys?: Node[];
}

/** Where following stopped. */
export interface End extends Trail {
  node: Node;
  context: Context;
  /** `free` is a global, or a name from a module that cannot be read. */
  kind?: 'parameter' | 'free';
  /** The variable that holds an object which could not be looked into. */
  holder?: string;
}

export type Follow = (node: Node, context: Context, trail?: Trail) => End[];

export const START: Trail = { fields: [], names: [] };

export function isElement(field: string | undefined): boolean {
  return field === ANY || /^\d+$/.test(field ?? '');
}

/** A list of keys has the name of its elements, but `token.clientId` is no token. */
export function named(trail: Trail, name: string | undefined): Trail {
  if (name === undefined || isElement(name) || trail.isNamedPiece || !trail.fields.every(isElement)) return trail;
  return { ...trail, names: [...trail.names, name] };
}

export function withField(trail: Trail, field: string): Trail {
  return { ...named(trail, field), fields: [field, ...trail.fields] };
}

/** The `id` in `const [id, secret] = key.split('.')` is no key. */
export function asPiece(trail: Trail): Trail {
  const strengths = trail.names.map(strengthOf);
  const isNamedPiece = trail.isNamedPiece || (strengths.some(Boolean) && !strengths.some(suggestsSecret));
  return { ...trail, isNamedPiece, fields: trail.fields.filter((field) => !isElement(field)) };
}
