import type { Finding } from '../../rules/finding.js';
import { packageLabel } from '../phrases.js';
import type { Fix } from '../report.js';
import { editFor } from './edit.js';
import { otherLanguageFix } from './other-languages.js';
import { setupsFor } from './setup.js';
import { subjectOf } from './subject.js';

const MASK = '•••';

export function fixFor(finding: Finding): Fix {
  const { site } = finding;
  const other = otherLanguageFix(site);
  if (other) return { advice: 'Compare like this, with your own names.', code: other.code, inPlace: false, setups: [] };

  const subject = subjectOf(finding);
  const edit = editFor(finding, subject);
  const masked = edit.code.includes(MASK);
  const advice = [
    site.package && `Upgrade ${packageLabel(site.package)}, or send its maintainers this patch.`,
    edit.advice,
    masked && `Put your own literal back where ${MASK} stands; reports never show one that may be a secret.`,
  ];
  return {
    advice: advice.filter(Boolean).join(' '),
    code: edit.code,
    inPlace: edit.inPlace,
    setups: setupsFor(site, edit.type ?? subject.type, edit.needsSearch ?? false),
  };
}
