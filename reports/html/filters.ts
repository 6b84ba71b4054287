import type { ReportedFinding } from '../report.js';
import { LEVELS } from '../verdict.js';
import { OWN_CODE } from './finding.js';
import { markup, type Markup } from './markup.js';

/** Each list is named after the `data-` attribute of a finding that it filters by. The script shows the form. */
export function filterForm(findings: ReportedFinding[]): Markup {
  const levels = LEVELS.filter((level) => findings.some((finding) => finding.level === level));
  const rules = findings.map(({ rule }) => rule).sort();
  const packages = findings.map(({ site }) => site.package?.name ?? OWN_CODE).sort();
  return markup`<form class="filters" role="search" aria-label="Filter the findings" hidden>
    <input type="search" name="text" aria-label="Search" aria-keyshortcuts="/" autocomplete="off"
      placeholder="Search files, code and tests">
    ${choice('level', 'Level', levels)}
    ${choice('rule', 'Rule', rules)}
    ${choice('package', 'Package', packages)}
  </form>`;
}

function choice(name: string, label: string, values: string[]): Markup {
  const options = [...new Set(values)].map(
    (value) => markup`<option value="${value}">${value === OWN_CODE ? 'This project' : value}</option>`,
  );
  return markup`<select name="${name}" aria-label="${label}"><option value="">All ${name}s</option>${options}</select>`;
}
