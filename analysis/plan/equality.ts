import { mayBeText } from '../parse/syntax.js';
import { describeComparison, isRoutine, probeEnding, probePair } from './comparison-site.js';
import type { Construct } from './draft.js';
import { localName } from './handover.js';
import { needsNoProbe } from './unprobed.js';

export const EQUALITY_OPERATORS = new Set(['===', '!==', '==', '!=']);

/** `a === f()` becomes `a === equality(a, f(), site)`, and `f() === b` becomes `leftOf(f(), b, site) === b`. */
export const equality: Construct = {
  BinaryExpression(node, draft) {
    const { left, right, operator } = node;
    if (!EQUALITY_OPERATORS.has(operator) || !mayBeText(left) || !mayBeText(right)) return;
    if (isRoutine(left, right, draft)) return;
    const site = describeComparison(draft, node, 'equality', operator, [left, right]);
    if (needsNoProbe(site, [left, right], draft)) return void draft.addSite(site);
    const name = localName(right, draft);
    if (name === undefined || localName(left, draft)) return probePair(draft, 'equality', site, [left, right]);
    draft.wrap(left, '$.leftOf(', `,${name}${probeEnding(site, draft)}`, draft.addSite(site));
  },
};
