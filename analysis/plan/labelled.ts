/** Functions and variables that carry a label. They are found by name and place, since compilers strip comments. */
import type { Node } from 'oxc-parser';
import { namesOf, ownerNameOf } from '../parse/function-names.js';
import { type FunctionNode, isFunction, mayBeText, nameOf, unwrap } from '../parse/syntax.js';
import type { Construct, Draft } from './draft.js';
import type { Mark } from './plan.js';
import { probeReturns } from './returns.js';

function isAt({ written }: Mark, node: Node, draft: Draft): boolean {
  if (!written || written.hasUniqueName) return true;
  const position = draft.locate(node.start);
  return (
    position?.file === written.place.file && position.line >= written.place.line && position.line <= written.lastLine
  );
}

/** A function that has no name, or lost it to a bundler, is known by where its body starts. */
function hasBodyOf({ written }: Mark, { body }: FunctionNode, draft: Draft): boolean {
  const position = written && body ? draft.locate(body.start) : undefined;
  if (!written || position?.file !== written.place.file) return false;
  return position.line === written.body.line && position.column === written.body.column;
}

function marksOn(node: FunctionNode, draft: Draft): Mark[] {
  const names = namesOf(node, draft.ancestors);
  return draft.options.marks.filter((mark) => {
    if (mark.target !== 'function') return false;
    const isOwned = mark.className === undefined || mark.className === ownerNameOf(draft.ancestors);
    const isNamed = mark.name !== undefined && names.includes(mark.name) && isOwned;
    return (isNamed && isAt(mark, node.body ?? node, draft)) || hasBodyOf(mark, node, draft);
  });
}

/** The arguments, spelled so that reading them has no effect. */
function argumentList(node: FunctionNode): string {
  if (node.type !== 'ArrowFunctionExpression') return 'arguments';
  const names = node.params.map((parameter) => {
    if (parameter.type === 'RestElement') return nameOf(parameter.argument);
    return nameOf(parameter.type === 'AssignmentPattern' ? parameter.left : parameter);
  });
  return `[${names.filter((name) => name !== undefined).join()}]`;
}

function probeVariable(name: string | undefined, value: Node | null, draft: Draft): void {
  if (!value || !mayBeText(value) || isFunction(unwrap(value))) return;
  const mark = draft.options.marks.find(
    (each) => each.target === 'variable' && each.name === name && isAt(each, value, draft),
  );
  if (!mark) return;
  draft.summary.matchedMarks.push(mark.key);
  const description = `the labelled variable ${name}`;
  const site = draft.addSite({
    kind: 'origin',
    start: value.start,
    origin: 'field',
    description,
    place: mark.written?.place,
  });
  draft.wrap(value, '$.origin(', ',#)', site);
}

export const labelled: Construct = {
  function(node, draft) {
    if (draft.options.marks.length === 0) return;
    const marks = marksOn(node, draft);
    draft.summary.matchedMarks.push(...marks.map(({ key }) => key));
    const secret = marks.find(({ labels }) => labels.includes('secret'));
    if (secret) {
      const description = `the result of ${secret.name === undefined ? 'a labelled function' : `${secret.name}()`}`;
      probeReturns(draft, node, { origin: 'label', description, place: secret.written?.place });
    }
    const comparer = marks.find(({ labels }) => labels.includes('string.equals'));
    if (comparer && node.body) {
      const site = draft.addSite({ kind: 'labelled', operator: `${comparer.name ?? 'a labelled function'}()` });
      const isMethod = node.type === 'FunctionExpression' && !namesOf(node, draft.ancestors).includes('constructor');
      draft.onEntry(node, `$.called(${argumentList(node)},${isMethod ? 'this' : '0'},#)`, site);
      // The call is the comparison. Its workings would give a second finding for the same fault.
      draft.skipped.add(node.body);
    }
  },

  VariableDeclarator(node, draft) {
    if (draft.options.marks.length > 0) probeVariable(nameOf(node.id), node.init, draft);
  },

  AssignmentExpression(node, draft) {
    if (draft.options.marks.length === 0 || node.operator !== '=') return;
    // Compilers turn an exported variable into a property of `exports`.
    const isVariable = node.left.type === 'Identifier' || draft.textOf(node.left).startsWith('exports.');
    if (isVariable) probeVariable(nameOf(node.left), node.right, draft);
  },
};
