import type { PlacedTarget } from '../../analysis/edits/file-plan.js';
import { packageLabel } from '../phrases.js';
import type { Fix, ReportedFinding } from '../report.js';
import { shownEditFor } from './edit.js';
import { otherLanguageFix } from './other-languages.js';
import { setupsFor } from './setup.js';

export function fixFor(finding: PlacedTarget): Fix {
  const { site } = finding;
  const other = otherLanguageFix(site);
  if (other) return { advice: 'Compare like this, with your own names.', code: other.code, inPlace: false, setups: [] };

  const { advice, code, inPlace, calls } = shownEditFor(finding);
  const upgrade = site.package ? `Upgrade ${packageLabel(site.package)}, or send its maintainers this patch. ` : '';
  return { advice: upgrade + advice, code, inPlace, setups: calls ? setupsFor(site, calls) : [] };
}

/** Whether `eqtrace fix` will take a finding up. What it cannot mend with certainty, it explains. */
export function isForFixCommand({ failing, site }: Pick<ReportedFinding, 'failing' | 'site'>): boolean {
  return failing && !site.package && site.endColumn !== undefined;
}
