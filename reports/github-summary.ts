import { capped, count, entryLabel, positionOf } from './phrases.js';
import type { Report, ReportedFinding } from './report.js';
import { findingBody, isOnlyListed } from './terminal.js';
import { clipped, escapeMarkup, printable } from './text.js';
import { baselineNews, checksCounted, headline, openFirst, problems, secretsSeen, watched } from './verdict.js';

// GitHub drops a step's whole summary if it passes 1 MiB, and the test runner may write to the same one.
const MAX_FINDINGS_BYTES = 256 * 1024;
const MAX_LIST_ITEMS = 20;
const MAX_UNFOLDED = 5;

const ICONS = { clean: '✅', passed: '☑️', failed: '❌', incomplete: '⚠️' };

/** The job summary. Text from the project appears only inside code, where GitHub interprets nothing. */
export function githubSummary(report: Report): string {
  const { baseline, coverage } = report;
  const news = baseline && baselineNews(baseline);
  const listed = report.findings.filter((finding) => !finding.accepted && isOnlyListed(finding));
  const blocks = [
    `## ${ICONS[report.outcome]} eqtrace: ${headline(report)}`,
    ...section('Problems', problems(report)),
    [checksCounted(report), watched(report), secretsSeen(report)].filter(Boolean).join(' '),
    ...findingBlocks(report.findings.filter((finding) => !isOnlyListed(finding))),
    ...section(
      'Checks that no test ran',
      listed.map(({ site }) => positionOf(site)),
    ),
    ...section(
      'Blind spots',
      coverage.blindSpots.map(({ message }) => message),
    ),
    ...section('To mend', report.notices),
    ...section('Baseline', news ? [news, ...baseline.stale.map(entryLabel)] : []),
  ];
  // Starts with a blank line, to end whatever block the file already holds.
  return `\n${blocks.join('\n\n')}\n`;
}

function findingBlocks(findings: ReportedFinding[]): string[] {
  const blocks: string[] = [];
  let bytes = 0;
  for (const finding of openFirst(findings)) {
    const block = findingBlock(finding, !finding.accepted && blocks.length < MAX_UNFOLDED);
    bytes += Buffer.byteLength(block);
    if (bytes > MAX_FINDINGS_BYTES) {
      return [
        ...blocks,
        `${count(findings.length - blocks.length, 'more finding is', 'more findings are')} in the report.`,
      ];
    }
    blocks.push(block);
  }
  return blocks;
}

function findingBlock(finding: ReportedFinding, unfolded: boolean): string {
  const { level, rule, site, accepted } = finding;
  const title = `<b>${accepted ? `accepted ${level}` : level}</b> ${rule} <code>${escapeMarkup(positionOf(site))}</code>`;
  const body = fenced(findingBody(finding));
  return `<details${unfolded ? ' open' : ''}><summary>${title}</summary>\n\n${body}\n\n</details>`;
}

function section(title: string, items: string[]): string[] {
  const lines = capped(items, MAX_LIST_ITEMS).map((item) => printable(clipped(item)));
  return lines.length > 0 ? [`### ${title}`, fenced(lines)] : [];
}

function fenced(lines: string[]): string {
  const text = lines.join('\n');
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}text\n${text}\n${fence}`;
}
