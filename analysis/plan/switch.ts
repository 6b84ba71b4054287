import { mayBeText } from '../parse/syntax.js';
import { describeComparison, isRoutine, probeEnding } from './comparison-site.js';
import type { Construct } from './draft.js';

/** Each `case` is a comparison of its own, and passes the subject on to the next. */
export const switchStatement: Construct = {
  SwitchStatement({ discriminant, cases }, draft) {
    if (!mayBeText(discriminant)) return;
    const watched = cases.flatMap(({ test }) =>
      test && mayBeText(test) && !isRoutine(discriminant, test, draft) ? test : [],
    );
    if (watched.length === 0) return;
    draft.wrap(discriminant, '$.lend(', ')');
    for (const test of watched) {
      const site = describeComparison(draft, test, 'equality', 'switch', [discriminant, test]);
      draft.wrap(test, '$.arm($.held,', probeEnding(site, draft), draft.addSite(site));
    }
  },
};
