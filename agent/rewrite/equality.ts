import { describeComparison, isRoutine, probePair } from './comparison-site.js';
import type { Construct } from './draft.js';
import { mayBeText } from './syntax.js';

export const EQUALITY_OPERATORS = new Set(['===', '!==', '==', '!=']);

/** `a === b` becomes `hold(a) === equality(held, b, site)`. */
export const equality: Construct = {
  BinaryExpression(node, draft) {
    const { left, right, operator } = node;
    if (!EQUALITY_OPERATORS.has(operator) || !mayBeText(left) || !mayBeText(right)) return;
    if (isRoutine(left, right, draft)) return;
    probePair(draft, 'equality', describeComparison(draft, node, 'equality', operator, [left, right]), [left, right]);
  },
};
