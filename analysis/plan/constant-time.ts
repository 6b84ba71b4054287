/** Constant-time checks, and the two things that can spoil one: a length check before it and a lossy encoding. */
import type { CallExpression, Node } from 'oxc-parser';
import {
  argumentsOf,
  canShortCircuit,
  mayBeText,
  nameOf,
  objectNameOf,
  objectOf,
  stringValueOf,
} from '../parse/syntax.js';
import { describeComparison } from './comparison-site.js';
import type { Construct, Draft } from './draft.js';
import { EQUALITY_OPERATORS } from './equality.js';
import { handOver } from './handover.js';
import type { ComparisonSite } from './plan.js';
import { isConstantTimeName, isSafeCall } from './safe-calls.js';

const CHECK = /equal|eq$|compare|cmp|match|same|verify/i;
const ENCODING = /^(?:utf-?(?:8|16le)|ucs-?2|latin1|binary|ascii|base64(?:url)?|hex)$/i;
const RESIZES = new Set(['padEnd', 'padStart', 'slice', 'subarray', 'substring', 'copy', 'set']);
const OWN_HELPER = /^safe(?:Hash)?Equal$/;

/** Probes two values that are not evaluated one straight after the other. */
export function probeApart(draft: Draft, site: ComparisonSite, [left, right]: [Node, Node]): void {
  const number = draft.addSite(site);
  const isInOrder = left.start < right.start;
  draft.wrap(isInOrder ? left : right, '$.first(', ',#)', number);
  draft.wrap(isInOrder ? right : left, '$.second(', isInOrder ? ',#)' : ',#,1)', number);
}

export function noteConstantTimeCheck(draft: Draft): void {
  for (const probeLengths of draft.scope.lengthChecks.splice(0)) probeLengths();
}

/** The value whose length an expression is. */
function measuredBy(node: Node, { scope }: Draft): Node | undefined {
  const length = scope.resolve(node);
  if (scope.node && length.start < scope.node.start) return undefined;
  if (length.type === 'CallExpression')
    return nameOf(length.callee) === 'byteLength' ? argumentsOf(length)[0] : undefined;
  const measured = /^(?:length|byteLength)$/.test(nameOf(length) ?? '') ? objectOf(length) : undefined;
  return measured && !canShortCircuit(measured) ? measured : undefined;
}

const mentionsCheck = new WeakMap<Draft, boolean>();

function hasCheck(draft: Draft): boolean {
  if (!mentionsCheck.has(draft)) mentionsCheck.set(draft, draft.source.includes('timingSafeEqual'));
  return mentionsCheck.get(draft) === true;
}

/** The text and the encoding of a call that may turn a string into new bytes. */
function conversionIn(call: CallExpression, name: string): (Node | undefined)[] {
  const given = argumentsOf(call);
  if (name === 'encode') return given.length === 1 ? given : [];
  return objectNameOf(call.callee) === 'Buffer' ? given.slice(name === 'alloc' ? 1 : 0) : [];
}

function probeEncoding(call: CallExpression, name: string, draft: Draft): void {
  const [text, encoding] = conversionIn(call, name);
  // The helper that makes the bytes is nearly always in the project, or in the file that compares them.
  if (!text || !mayBeText(text) || !draft.isPlainValue(call) || !(draft.options.inProject || hasCheck(draft))) return;
  draft.wrap(call, '$.encoded(', ')');
  draft.wrap(text, '$.text(', ')');
  if (encoding) draft.wrap(encoding, '$.encoding($.encodedText,', ')');
}

/** Streams have a `write` too, so this keeps to files with a check. Only an encoding that is spelled out is known. */
function probeWrite(call: CallExpression, draft: Draft): void {
  const [target, [text, ...rest]] = [objectOf(call.callee), argumentsOf(call)];
  if (!target || !text || !mayBeText(text) || canShortCircuit(target) || !hasCheck(draft)) return;
  const last = rest.at(-1);
  const encoding = last && stringValueOf(last);
  if (encoding === undefined ? rest.length > 2 || /enc/i.test((last && nameOf(last)) ?? '') : !ENCODING.test(encoding))
    return;
  draft.wrap(text, `$.written(${handOver(target, draft)},`, encoding === undefined ? ')' : `,'${encoding}')`);
}

/** Padding and cutting lose what a value was, which shows whether a check has accepted two different ones. */
function probeResizing(call: CallExpression, name: string, draft: Draft): void {
  const [receiver, [first]] = [objectOf(call.callee), argumentsOf(call)];
  if (!receiver || !first || !hasCheck(draft) || canShortCircuit(call) || !mayBeText(receiver)) return;
  if (name === 'copy' || name === 'set') {
    if (mayBeText(first)) draft.wrap(first, `$.copied(${handOver(receiver, draft)},`, name === 'set' ? ',1)' : ')');
  } else if (draft.isPlainValue(call)) {
    draft.wrap(call, '$.resized(', ')');
    draft.wrap(receiver, '$.resizing(', ')');
  }
}

export const constantTime: Construct = {
  BinaryExpression(node, draft) {
    if (!EQUALITY_OPERATORS.has(node.operator) || node.right.type === 'Literal') return;
    const left = measuredBy(node.left, draft);
    const right = left && measuredBy(node.right, draft);
    if (!right) return;
    draft.scope.lengthChecks.push(() => {
      probeApart(draft, describeComparison(draft, node, 'length', node.operator, [left, right]), [left, right]);
    });
  },

  CallExpression(call, draft) {
    const name = nameOf(call.callee) ?? '';
    if (name === 'from' || name === 'alloc' || name === 'encode') return probeEncoding(call, name, draft);
    if (name === 'write') return probeWrite(call, draft);
    if (RESIZES.has(name)) return probeResizing(call, name, draft);
    if (call.arguments.length < 2 || !(CHECK.test(name) || isSafeCall(call))) return;
    const [left, right] = argumentsOf(call);
    draft.scope.hasEarlierCheck = true;
    // As in `keys.some((key) => same(key, guess))`.
    if (draft.scope.node?.type === 'ArrowFunctionExpression' && draft.scope.node.expression && draft.scope.parent?.node)
      draft.scope.parent.hasEarlierCheck = true;
    if (!left || !right || !isSafeCall(call)) return;
    if (isConstantTimeName(name)) noteConstantTimeCheck(draft);

    // A name proves nothing: the probe on node:crypto sees whether the check is real, and this tells it where.
    const isReal = name === 'timingSafeEqual' || (OWN_HELPER.test(name) && draft.source.includes('eqtrace/compare'));
    if (!isReal && (!draft.options.inProject || draft.isTestFile)) return;
    const site = describeComparison(draft, call, 'constant-time', name, [left, right]);
    draft.wrap(right, `$.${isReal ? 'checking' : 'reached'}(${handOver(left, draft)},`, ',#)', draft.addSite(site));
  },
};
