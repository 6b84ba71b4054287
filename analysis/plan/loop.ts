/** Hand-written comparisons: loops that go through two sequences, element by element. */
import type { Node } from 'oxc-parser';
import { argumentsOf, canShortCircuit, nameOf, objectOf, unwrap } from '../parse/syntax.js';
import { describeComparison } from './comparison-site.js';
import { noteConstantTimeCheck, probeApart } from './constant-time.js';
import type { Construct, Draft } from './draft.js';
import { accumulates, leavesEarly, type Loop, loopAround } from './loop-exit.js';

const DIFFERENCES = new Set(['===', '!==', '==', '!=', '^', '-', '<', '>']);
const ELEMENT_READER = /^(?:charAt|charCodeAt|codePointAt|at|(?:read|get)(?:U?[Ii]nt(?:8|16|32))(?:[LB]E)?)$/;
const probedLoops = new WeakSet<Node>();

/** The sequence that a `for…of` loop or an array method takes this variable from. */
function sequenceBehind(name: string, { node, method }: Loop, draft: Draft): Node | undefined {
  if (method) return draft.scope.parameterIndex(name) === method.elementIndex ? method.sequence : undefined;
  if (node.type !== 'ForOfStatement' || node.left.type !== 'VariableDeclaration') return undefined;
  const variable = node.left.declarations[0]?.id;
  if (variable?.type !== 'ArrayPattern') return variable && nameOf(variable) === name ? node.right : undefined;
  const [element, entries] = [variable.elements[1], unwrap(node.right)];
  return element && nameOf(element) === name && entries.type === 'CallExpression'
    ? objectOf(entries.callee)
    : undefined;
}

/** The sequence that an expression is one element of. */
function sequenceOf(wrapped: Node, loop: Loop, draft: Draft, depth = 0): Node | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'MemberExpression') {
    return node.computed && node.property.type !== 'Literal' ? objectOf(node) : undefined;
  }
  if (node.type === 'CallExpression' && ELEMENT_READER.test(nameOf(node.callee) ?? '')) {
    const [receiver, [index]] = [objectOf(node.callee), argumentsOf(node)];
    // As in `character.charCodeAt(0)`.
    return receiver && (!index || index.type === 'Literal') ? sequenceOf(receiver, loop, draft, depth) : receiver;
  }
  if (node.type !== 'Identifier' || depth > 1) return undefined;
  const definition = draft.scope.definitionOf(node.name);
  const isSetInLoop = definition && definition.start > loop.node.start;
  return isSetInLoop ? sequenceOf(definition, loop, draft, depth + 1) : sequenceBehind(node.name, loop, draft);
}

export const loop: Construct = {
  BinaryExpression(node, draft) {
    if (!DIFFERENCES.has(node.operator) || node.right.type === 'Literal') return;
    const around = loopAround(draft.ancestors);
    if (!around || probedLoops.has(around.node)) return;
    const left = sequenceOf(node.left, around, draft);
    const right = left && sequenceOf(node.right, around, draft);
    if (!right || canShortCircuit(left) || canShortCircuit(right) || draft.textOf(left) === draft.textOf(right)) return;

    const isEarly = leavesEarly(around, draft.ancestors, node);
    if (!isEarly && !accumulates(draft.ancestors)) return;
    probedLoops.add(around.node);
    const site = isEarly
      ? describeComparison(draft, node, 'loop', 'an early-exit loop', [left, right])
      : describeComparison(draft, node, 'constant-time', 'a loop over every element', [left, right]);
    probeApart(draft, site, [left, right]);
    if (!isEarly) noteConstantTimeCheck(draft);
  },
};
