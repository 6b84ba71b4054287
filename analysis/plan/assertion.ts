import type { CallExpression } from 'oxc-parser';
import { isFunction, nameOf, objectNameOf, objectOf } from '../parse/syntax.js';
import type { Draft } from './draft.js';

/** Compilers turn a default import, such as that of `assert`, into a property named `default`. */
const ASSERTS = /^(?:expect|ok|t|default)$|assert/i;

function isAssertion({ callee }: CallExpression): boolean {
  const object = objectOf(callee);
  return [nameOf(callee), objectNameOf(callee), object && objectNameOf(object)].some((name) =>
    ASSERTS.test(name ?? ''),
  );
}

/** Whether the comparison being visited is part of what a test asserts. */
export function isInAssertion({ ancestors, isTestFile }: Draft): boolean {
  if (!isTestFile) return false;
  const holder = ancestors.findLast(
    (node) => isFunction(node) || (node.type === 'CallExpression' && isAssertion(node)),
  );
  return holder?.type === 'CallExpression';
}
