/** Code that must not be rewritten, or need not be. */
import type { CallExpression, Node } from 'oxc-parser';
import { namesOf, ownerNameOf } from '../parse/function-names.js';
import { containsNode, forEachChild, isFunction, nameOf, objectOf, stringValueOf } from '../parse/syntax.js';
import type { Construct, Draft } from './draft.js';
import { EQUALITY_OPERATORS } from './equality.js';

const REGISTERS_TEST = /^(?:test|it|describe|suite)$/;

function hasComparison(node: Node): boolean {
  let found = node.type === 'BinaryExpression' && EQUALITY_OPERATORS.has(node.operator);
  forEachChild(node, (child) => (found ||= hasComparison(child)));
  return found;
}

/** Node finds the names that compiled CommonJS re-exports by matching this code to the letter. */
function isReExport({ callee, arguments: [callback] }: CallExpression): boolean {
  if (nameOf(callee) !== 'forEach' || !callback || !isFunction(callback) || !callback.body) return false;
  const keys = objectOf(callee);
  if (keys?.type !== 'CallExpression' || nameOf(keys.callee) !== 'keys') return false;
  return containsNode(callback.body, (node) => stringValueOf(node) === 'default');
}

function skipIfExcluded(node: Node & { body: Node | null }, draft: Draft): void {
  const { excludedNames } = draft.options;
  if (excludedNames.length === 0 || !node.body) return;
  const owner = ownerNameOf(draft.ancestors);
  const names = namesOf(node, draft.ancestors).flatMap((name) => [name, `${owner}.${name}`, `${owner}#${name}`]);
  if (names.some((name) => excludedNames.includes(name))) draft.skipped.add(node.body);
}

export const leftAlone: Construct = {
  // The object would be asked for the name of the probes, and a Proxy would notice or even answer.
  WithStatement({ body, start }, draft) {
    draft.skipped.add(body);
    const line = draft.locate(start)?.line;
    if (hasComparison(body))
      draft.summary.gaps.push(`has comparisons in a with statement, at line ${line}, which are not watched`);
  },

  CallExpression(call, draft) {
    if (isReExport(call)) draft.skipped.add(call.arguments[0] as Node);
    if (!draft.options.inProject || call.arguments.length < 2) return;
    const [title, body] = [call.arguments[0] as Node, call.arguments.at(-1) as Node];
    // A method named `test` belongs to a schema or a regular expression, unless a compiler made it of an import.
    const isPlainCall = call.callee.type !== 'MemberExpression';
    if (isPlainCall && REGISTERS_TEST.test(nameOf(call.callee) ?? '') && isFunction(body) && stringValueOf(title)) {
      draft.summary.registersTests = true;
    }
  },

  function: skipIfExcluded,
  ClassDeclaration: skipIfExcluded,
  ClassExpression: skipIfExcluded,
};
