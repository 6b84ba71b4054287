/** Finds the sound comparing functions that a file already has. A name proves nothing, so each is judged by its code. */
import type { Node } from 'oxc-parser';
import { type FunctionNode, isFunction, keyName, nameOf } from '../../parse/syntax.js';
import { callPartsOf, SourceTree } from '../text/source-tree.js';
import { mentionsOf, soleValueOf, variableOf, variablesOf } from '../text/variables.js';
import { HELPER_FUNCTIONS, type HelperNames, helperText, withCallees } from './helper-text.js';

export interface ExistingHelper {
  names: HelperNames;
  /** The project's own work: it needs `node:crypto`, takes only strings and narrows no type. */
  isHomeMade: boolean;
}

const LAYOUT_KEYS = new Set(['start', 'end', 'range', 'raw']);
const REFUSES_OTHER_TYPES = /^if\(typeof(\w+)!==?'string'\|\|typeof(\w+)!==?'string'\)\{?returnfalse\}?$/;
const HASHES =
  /^(?:\w+\.)?create(?:Hash\('sha[-\d]{3,}'\)|Hmac\('sha[-\d]{3,}',[\w.]+\))\.update\((\w+)(?:,'utf-?(?:8|16le)')?\)\.digest\(\)$/;

/** A function's code without what a formatter may change. */
function shapeOf({ params, body, async, generator }: FunctionNode): string {
  return JSON.stringify([params, body, async, generator], (key, value: unknown) => {
    if (LAYOUT_KEYS.has(key)) return undefined;
    let node = value as Node | null | undefined;
    while (node?.type === 'ParenthesizedExpression' || (node?.type === 'BlockStatement' && node.body.length === 1)) {
      node = node.type === 'BlockStatement' ? node.body[0] : node.expression;
    }
    return typeof node === 'bigint' ? String(node) : node;
  });
}

function topFunctions(tree: SourceTree): [string, FunctionNode][] {
  return variablesOf(tree).flatMap(({ id, declaration, scope }): [string, FunctionNode][] => {
    const value = declaration.type === 'VariableDeclarator' ? declaration.init : declaration;
    const isPair = scope === tree.program && value && isFunction(value) && value.params.length === 2;
    return isPair ? [[nameOf(id) ?? '', value]] : [];
  });
}

function findOurs(tree: SourceTree): HelperNames {
  const names: HelperNames = {};
  const candidates = topFunctions(tree);
  for (const wanted of HELPER_FUNCTIONS) {
    if (!withCallees([wanted]).every((name) => name === wanted || names[name])) continue;
    const model = SourceTree.read(helperText([wanted], tree, names), tree.file) as SourceTree;
    const [shape] = topFunctions(model).map(([, node]) => shapeOf(node));
    const [name] = candidates.find(([, node]) => shapeOf(node) === shape) ?? [];
    if (name) names[wanted] = name;
  }
  return names;
}

function compact(tree: SourceTree, node: Node): string {
  return tree.textOf(node).replace(/[\s;]/g, '').replaceAll('"', "'");
}

/** The name that is hashed, and the hashing with that name left out. */
function hashingIn(tree: SourceTree, written: Node): [input: string, recipe: string] | undefined {
  const node = soleValueOf(tree, written) ?? written;
  const direct = HASHES.exec(compact(tree, node));
  if (direct?.[1]) return [direct[1], direct[0].replace(`update(${direct[1]}`, '')];

  const callee = node.type === 'CallExpression' ? soleValueOf(tree, node.callee) : undefined;
  const [given] = callPartsOf(node)?.given ?? [];
  if (!callee || !isFunction(callee) || !callee.body || given?.type !== 'Identifier') return undefined;
  const inner = HASHES.exec(compact(tree, callee.body).replace(/^\{return(.*)\}$/, '$1'));
  return inner && callee.params[0] && inner[1] === nameOf(callee.params[0]) ? [given.name, inner[0]] : undefined;
}

/** It refuses all but two strings, hashes both alike, and gives the digests to `timingSafeEqual`. */
function isSoundByHashing(tree: SourceTree, { params, body, async }: FunctionNode): boolean {
  if (async || body?.type !== 'BlockStatement') return false;
  const [guard, ...middle] = body.body;
  const last = middle.pop();
  const check = last?.type === 'ReturnStatement' && last.argument ? callPartsOf(last.argument) : undefined;
  if (!guard || check?.name !== 'timingSafeEqual' || middle.some(({ type }) => type !== 'VariableDeclaration'))
    return false;

  const takesAnything = params.every((node) => /^\w+(?:\??:(?:unknown|any))?$/.test(compact(tree, node)));
  const areParameters = (names: (string | undefined)[] = []): boolean =>
    String(names.toSorted()) === String(params.map(nameOf).sort());
  const [a, b] = check.given.map((given) => hashingIn(tree, given));
  const guarded = REFUSES_OTHER_TYPES.exec(compact(tree, guard))?.slice(1);
  return takesAnything && areParameters(guarded) && areParameters([a?.[0], b?.[0]]) && a?.[1] === b?.[1];
}

/** A quick test of whether a file is worth parsing. */
export function mayHoldHelper(text: string): boolean {
  return text.includes('[object Uint8Array]') || (text.includes('timingSafeEqual') && text.includes('typeof'));
}

export function findHelperIn(tree: SourceTree): ExistingHelper | undefined {
  if (!mayHoldHelper(tree.text)) return undefined;
  const names = findOurs(tree);
  if (names.safeEqual) return { names, isHomeMade: false };
  const [safeEqual] = topFunctions(tree).find(([, node]) => isSoundByHashing(tree, node)) ?? [];
  return safeEqual === undefined ? undefined : { names: { safeEqual }, isHomeMade: true };
}

/** Whether other files can take a function of the top level by its own name. */
export function isExported(tree: SourceTree, name: string): boolean {
  return mentionsOf(tree, name).some((node) => {
    const parent = tree.parentOf(node) as Node;
    const statement = tree.enclosing(node, (ancestor) => tree.parentOf(ancestor) === tree.program) as Node;
    if (parent.type === 'ExportSpecifier') return keyName(parent.exported, false) === name;
    if (statement.type === 'ExportNamedDeclaration') return variableOf(tree, node)?.id === node;
    const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (assignment?.type !== 'AssignmentExpression') return false;
    const target = tree.textOf(assignment.left).replace(/^module\./, '');
    if (parent === assignment) return target === `exports.${name}`;
    const isListed = parent.type === 'Property' && keyName(parent.key, parent.computed) === name;
    return isListed && target === 'exports' && tree.parentOf(parent) === assignment.right;
  });
}
