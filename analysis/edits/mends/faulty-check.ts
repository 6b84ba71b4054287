/** A call of `timingSafeEqual` that is given the wrong bytes, or that needs two values of one length. */
import type { Node } from 'oxc-parser';
import { isFunction, stringValueOf, unwrap } from '../../parse/syntax.js';
import { callPartsOf, encloses, type SourceTree } from '../text/source-tree.js';
import { insertAt, overwrite, recompose, type Splice } from '../text/splices.js';
import { inStyle, styleOf } from '../text/style.js';
import { type Conversion, conversionOf, valueKindOf } from '../text/value-kinds.js';
import { soleValueOf, usesOf, variableOf } from '../text/variables.js';
import { CAVEATS } from './caveats.js';
import type { Edit, Mend } from './edit.js';
import { hasInvertedGuard, measuredPairOf, removeLengthGuard } from './length-guard.js';
import { removePadding } from './padding.js';

function sidesOfCheck(node: Node): [Node, Node] | undefined {
  const { name, given: [a, b] = [] } = callPartsOf(node) ?? {};
  return name === 'timingSafeEqual' && a && b ? [a, b] : undefined;
}

/** `given` is what of the old arguments stays, and `more` are the edits inside and behind them. */
function replacedCheck(tree: SourceTree, check: Node, given: [Node, Node], more: Splice[], caveat: string): Edit {
  const guard = removeLengthGuard(tree, check, given);
  return {
    node: check,
    trueMeans: 'match',
    calls: 'safeEqual',
    splices: (name) => [
      ...(guard ? [guard] : []),
      ...recompose(tree, check, [`${name}(`, given[0], ', ', given[1], ')']),
      ...more,
    ],
    caveats: [caveat],
  };
}

export const replaceCheck: Mend = (tree, check) => {
  const sides = sidesOfCheck(check);
  if (!sides) return { advice: 'Replace this whole check, with its loop and any padding or cutting, with one call.' };
  if (hasInvertedGuard(tree, check))
    return { advice: 'Remove the test of the lengths, and refuse unless this is true.' };
  const [a, b] = sides.map((side) => removePadding(tree, side));
  if (!a || !b)
    return { advice: 'Give this call both whole values, without padding or cutting them. It takes any two lengths.' };
  return replacedCheck(
    tree,
    check,
    sides,
    [...a, ...b],
    a.length + b.length > 0 ? CAVEATS.wholeValues : CAVEATS.otherLength,
  );
};

/** The strings that a call turns into UTF-8 in its own arguments. */
function stringsBehind(tree: SourceTree, sides: [Node, Node]): [Node, Node] | undefined {
  const [a, b] = sides.map((side) => conversionOf(tree, side));
  return a && b && encodingOf(a) === 'utf8' && encodingOf(b) === 'utf8' ? [a.text, b.text] : undefined;
}

/** The finding is at the check if that threw, and else at the comparison of the lengths. */
export const hideLength: Mend = (tree, node, { operands }) => {
  const scope = tree.enclosing(node, isFunction) ?? tree.program;
  for (const check of tree.nodesIn(scope)) {
    const sides = check.type === 'CallExpression' ? sidesOfCheck(check) : undefined;
    // It also takes an ArrayBuffer, which `safeEqual` would refuse.
    if (!sides?.every((side) => valueKindOf(tree, side) ?? conversionOf(tree, soleValueOf(tree, side) ?? side)))
      continue;
    const given = (operands.every(({ type }) => type === 'string') && stringsBehind(tree, sides)) || sides;
    const guard = removeLengthGuard(tree, check, given);
    if (check === node || (guard && encloses(guard, node)))
      return replacedCheck(tree, check, given, [], CAVEATS.otherLength);
  }
  return { advice: 'Remove this check of the lengths, and replace the comparison after it with one call.' };
};

function encodingOf({ encoding }: Conversion): string | undefined {
  return encoding ? stringValueOf(encoding)?.toLowerCase().replace('-', '') : 'utf8';
}

/** Whether a variable serves only this check, and the comparison of its length with another's. */
function servesOnly(tree: SourceTree, side: Node): boolean {
  const variable = variableOf(tree, unwrap(side));
  if (!variable) return true;
  const isCompared = (use: Node): boolean => {
    const test = tree.consumerOf(tree.consumerOf(use) as Node);
    return test !== undefined && measuredPairOf(test)?.includes(use) === true;
  };
  const isShared = tree.parentOf(tree.parentOf(variable.declaration) as Node)?.type === 'ExportNamedDeclaration';
  return !isShared && usesOf(tree, variable).every((use) => use === unwrap(side) || isCompared(use));
}

export const compareStrings: Mend = (tree, check) => {
  const sides = sidesOfCheck(check);
  const [a, b] = sides?.map((side) => conversionOf(tree, soleValueOf(tree, side) ?? side)) ?? [];
  const advice =
    'Pass both values as strings, as they were before they became bytes, and drop any check of their lengths.';
  if (!sides || !a || !b || encodingOf(a) === undefined || encodingOf(a) !== encodingOf(b)) return { advice };
  if (encloses(check, a.node) && encloses(check, b.node))
    return replacedCheck(tree, check, [a.text, b.text], [], CAVEATS.spelling);

  // The bytes have names, which stay true if they are made with the one encoding that loses nothing.
  if (!a.isBuffer || !b.isBuffer || !sides.every((side) => servesOnly(tree, side))) return { advice };
  const lossless = inStyle("'utf16le'", styleOf(tree));
  const encodings = [a, b].map(({ text, encoding }) =>
    encoding ? overwrite(encoding, lossless) : insertAt(text.end, `, ${lossless}`),
  );
  return replacedCheck(tree, check, sides, encodings, CAVEATS.spelling);
};
