import { mayBeText } from '../parse/syntax.js';
import { describeComparison, isRoutine, probeEnding } from './comparison-site.js';
import type { Construct } from './draft.js';
import { needsNoProbe } from './unprobed.js';

/** Each `case` is a comparison of its own, and passes the subject on to the next. */
export const switchStatement: Construct = {
  SwitchStatement({ discriminant, cases }, draft) {
    if (!mayBeText(discriminant)) return;
    const watched = cases.flatMap(({ test }) =>
      test && mayBeText(test) && !isRoutine(discriminant, test, draft) ? test : [],
    );
    let isLent = false;
    for (const test of watched) {
      const site = describeComparison(draft, test, 'equality', 'switch', [discriminant, test]);
      const number = draft.addSite(site);
      if (needsNoProbe(site, [discriminant, test], draft)) continue;
      if (!isLent) draft.wrap(discriminant, '$.lend(', ')');
      isLent = true;
      draft.wrap(test, '$.arm($.held,', probeEnding(site, draft), number);
    }
  },
};
