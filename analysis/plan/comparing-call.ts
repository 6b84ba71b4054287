/** Built-in methods and functions that compare. The call stays as it is, so a patched or spied one is still called. */
import type { CallExpression, Node } from 'oxc-parser';
import type { Method } from '../../model/events.js';
import { MIN_SOUGHT_LITERAL } from '../../rules/relevance.js';
import {
  argumentsOf,
  canShortCircuit,
  mayBeText,
  nameOf,
  objectNameOf,
  stringValueOf,
  unwrap,
} from '../parse/syntax.js';
import { describeComparison, isRoutine, probePair } from './comparison-site.js';
import type { Construct, Draft } from './draft.js';

/** A search turns out to be a test of membership if its receiver is an array. */
const METHODS = new Map<string, Method>([
  ['includes', 'search'],
  ['indexOf', 'search'],
  ['lastIndexOf', 'search'],
  ['startsWith', 'search'],
  ['endsWith', 'search'],
  ['localeCompare', 'equality'],
  ['equals', 'equality'],
  ['compare', 'equality'],
]);
const ASSERTION = /^(?:(?:not)?(?:deep)?(?:strict)?equal)$/i;

/** The name of a function that compares its two arguments. */
function comparingFunction(callee: Node, name: string, draft: Draft): string | undefined {
  if (name === 'isDeepStrictEqual') return name;
  if (name === 'is') return objectNameOf(callee) === 'Object' ? 'Object.is' : undefined;
  if (name === 'compare') return objectNameOf(callee) === 'Buffer' ? 'Buffer.compare' : undefined;
  if (draft.isTestFile || !ASSERTION.test(name)) return undefined;
  return /strict/i.test(name) || /assert|^default$/i.test(objectNameOf(callee) ?? '') ? `assert.${name}` : undefined;
}

/** `a?.b.c` cannot be wrapped without breaking its chain, so this gives `a` and the way from it to `c`. */
function splitAtOptional(node: Node): [base: Node, via: string[]] {
  if (node.type === 'TSNonNullExpression') return splitAtOptional(node.expression);
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
    // The result of a call cannot be had, and mostly it is its receiver trimmed or recased.
    return node.callee.optional || !canShortCircuit(node.callee)
      ? [node.callee.object, []]
      : splitAtOptional(node.callee.object);
  }
  if (node.type !== 'MemberExpression') return [node, []];
  const [base, via] = node.optional ? [node.object, []] : splitAtOptional(node.object);
  return [base, [...via, nameOf(node) ?? '']];
}

function probeMethod(call: CallExpression, method: Method, name: string, argument: Node, draft: Draft): void {
  const callee = unwrap(call.callee);
  if (callee.type !== 'MemberExpression' || callee.object.type === 'Super' || !mayBeText(callee.object)) return;
  const receiver = callee.object;
  const isShort = (stringValueOf(unwrap(argument))?.length ?? Infinity) < MIN_SOUGHT_LITERAL;
  const maySeekInList = draft.options.inProject && /^(?:includes|indexOf)$/.test(name) && !canShortCircuit(receiver);
  if (isShort && !maySeekInList) return;
  if (isRoutine(receiver, argument, draft)) return;

  const site = describeComparison(draft, call, method, name, [receiver, argument]);
  if (isShort)
    return probePair(draft, 'members', { ...site, isLate: true, isCandidate: undefined }, [receiver, argument]);
  if (callee.optional || !canShortCircuit(receiver)) return probePair(draft, 'contents', site, [receiver, argument]);
  const [base, names] = splitAtOptional(receiver);
  if (base.type === 'Super' || (base === receiver && canShortCircuit(base))) return;
  const via = names.map((property) => draft.rangeOf(property, receiver.end));
  probePair(draft, 'contents', { ...site, via }, [base, argument]);
}

export const comparingCall: Construct = {
  CallExpression(call, draft) {
    const name = nameOf(call.callee);
    if (name === undefined) return;
    const [first, second] = argumentsOf(call);
    if (!first) return;

    const operator = second && comparingFunction(call.callee, name, draft);
    if (operator) {
      const probe = /deep/i.test(name) ? 'deep' : name === 'compare' ? 'contents' : 'equality';
      const mayHoldText = (node: Node): boolean =>
        mayBeText(node) || (probe === 'deep' && unwrap(node).type === 'ObjectExpression');
      if (!mayHoldText(first) || !mayHoldText(second) || isRoutine(first, second, draft)) return;
      return probePair(draft, probe, describeComparison(draft, call, 'equality', operator, [first, second]), [
        first,
        second,
      ]);
    }
    const method = METHODS.get(name);
    if (method && mayBeText(first)) probeMethod(call, method, name, first, draft);
  },
};
