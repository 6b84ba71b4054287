/** What the source alone says about an expression's value. */
import type { Node } from 'oxc-parser';
import { canShortCircuit, nameOf, unwrap } from '../../parse/syntax.js';
import { type CallParts, callPartsOf, type SourceTree } from './source-tree.js';
import { soleValueOf, variableOf } from './variables.js';

export type ValueKind = 'text' | 'bytes' | 'number';

const GIVES_TEXT = /^(?:String|toString|trim|to(?:Lower|Upper)Case|substr(?:ing)?|pad(?:Start|End)|join|btoa|atob)$/;
const GIVES_BYTES = /^(?:randomBytes|scryptSync|pbkdf2Sync|subarray)$/;
const GIVES_NUMBER = /^(?:Number|BigInt|parseInt|parseFloat|randomInt)$/;
const ARITHMETIC = /^(?:[-*/%&|^]|\*\*|<<|>>>?)$/;
/** `string` is left out: it is often claimed of a variable or a header that can be missing. */
const ANNOTATIONS: [RegExp, ValueKind][] = [
  [/^:\s*(?:Buffer|Uint8Array)(?:<\w+>)?(?:\s*\|\s*(?:null|undefined))*$/, 'bytes'],
  [/^:[\w\s|]*\b(?:number|bigint)\b[\w\s|]*$/, 'number'],
];

function kindOfCall({ name, owner, given }: CallParts): ValueKind | undefined {
  if (name === 'digest' && owner !== 'subtle') return given.length > 0 ? 'text' : 'bytes';
  if (owner === 'Buffer') return /^(?:from|alloc|concat)$/.test(name) ? 'bytes' : undefined;
  if (owner === 'Math' || GIVES_NUMBER.test(name)) return 'number';
  if (GIVES_BYTES.test(name)) return 'bytes';
  return GIVES_TEXT.test(name) ? 'text' : undefined;
}

function kindOfVariable(tree: SourceTree, node: Node): ValueKind | undefined {
  const id = variableOf(tree, node)?.id;
  const annotation = id && 'typeAnnotation' in id && id.typeAnnotation ? tree.textOf(id.typeAnnotation) : '';
  const value = soleValueOf(tree, node);
  return ANNOTATIONS.find(([written]) => written.test(annotation))?.[1] ?? (value && valueKindOf(tree, value));
}

export function valueKindOf(tree: SourceTree, wrapped: Node): ValueKind | undefined {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'TemplateLiteral':
      return 'text';
    case 'Literal':
      if (typeof node.value === 'string') return 'text';
      return typeof node.value === 'number' || typeof node.value === 'bigint' ? 'number' : undefined;
    case 'UnaryExpression':
      return /^[-+~]$/.test(node.operator) ? 'number' : undefined;
    case 'BinaryExpression':
      if (node.operator !== '+') return ARITHMETIC.test(node.operator) ? 'number' : undefined;
      return [node.left, node.right].some((side) => valueKindOf(tree, side) === 'text') ? 'text' : undefined;
    case 'NewExpression':
      return /^(?:Buffer|Uint8Array)$/.test(nameOf(node.callee) ?? '') ? 'bytes' : undefined;
    case 'Identifier':
      return kindOfVariable(tree, node);
    default: {
      const call = callPartsOf(node);
      const kind = call && kindOfCall(call);
      return kind === 'text' && canShortCircuit(node) ? undefined : kind;
    }
  }
}

/** A variable, or a property of one: it can be read a second time. */
export function isPlainRead(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === 'Identifier' || node.type === 'ThisExpression' || node.type === 'MetaProperty') return true;
  if (node.type !== 'MemberExpression') return false;
  return isPlainRead(node.object) && (!node.computed || node.property.type === 'Literal' || isPlainRead(node.property));
}

export interface Conversion {
  /** The call itself. */
  node: Node;
  text: Node;
  encoding?: Node;
  isBuffer: boolean;
}

/** `Buffer.from(text, encoding)`, or a TextEncoder's `encode(text)`. */
export function conversionOf(tree: SourceTree, wrapped: Node): Conversion | undefined {
  const { name, owner, receiver, given = [] } = callPartsOf(wrapped) ?? {};
  const [text, encoding] = given;
  if (!text || !receiver || given.length > 2) return undefined;
  const node = unwrap(wrapped);
  if (name === 'from' && owner === 'Buffer') return { node, text, encoding, isBuffer: true };
  const encoder = soleValueOf(tree, receiver) ?? unwrap(receiver);
  const encodes = name === 'encode' && encoder.type === 'NewExpression' && nameOf(encoder.callee) === 'TextEncoder';
  return encodes ? { node, text, isBuffer: false } : undefined;
}
