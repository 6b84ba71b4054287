import path from 'node:path';
import picocolors from 'picocolors';
import type { Excerpt } from '../model/events.js';
import type { Finding } from '../rules/finding.js';
import { ruleNamed } from '../rules/index.js';
import { markedLines, markedText } from './excerpt.js';
import { factsOf } from './facts.js';
import { isForFixCommand } from './fix/index.js';
import { acceptanceLabel, capped, count, entryLabel, outFlag, positionOf } from './phrases.js';
import type { Report, ReportedFinding } from './report.js';
import { clipped, displayWidth, printable } from './text.js';
import { baselineNews, checksCounted, headline, problems, secretsSeen, watched } from './verdict.js';

type Colours = ReturnType<typeof picocolors.createColors>;

const MAX_FINDINGS = 20;
const MAX_LIST_ITEMS = 5;
const MAX_CODE_LINES = 4;

const LEVEL_COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const;
const OUTCOME_COLOURS = { clean: 'green', passed: 'yellow', failed: 'red', incomplete: 'red' } as const;

export function terminalSummary(report: Report, { htmlPath, colour }: { htmlPath: string; colour: boolean }): string {
  const colours = picocolors.createColors(colour);
  const { findings, coverage, baseline } = report;
  const open = findings.filter((finding) => !finding.accepted && !isOnlyListed(finding));
  const counted = checksCounted(report);
  const unlisted = open.length - MAX_FINDINGS;
  const ignored = findings.flatMap(({ rule, site, accepted }) =>
    accepted && accepted.by !== 'baseline' ? [`${rule}  ${positionOf(site)}  ${acceptanceLabel(accepted)}`] : [],
  );
  const news = baseline && baselineNews(baseline);

  const paragraphs = [
    ...open.slice(0, MAX_FINDINGS).map((finding) => findingLines(finding, colours)),
    unlisted > 0 ? [`${count(unlisted, 'more finding is', 'more findings are')} in the report.`] : [],
    untestedLines(report, colours),
    titledList(colours.bold('Accepted'), ignored),
    titledList(
      colours.bold('Blind spots'),
      coverage.blindSpots.map(({ message }) => message),
    ),
    titledList(colours.bold('To mend'), report.notices),
    news ? [printable(news), ...listItems(baseline.stale.map(entryLabel))] : [],
    titledList(colours.bold(colours.red('Problems')), problems(report), MAX_FINDINGS),
    [
      `${colours.bold('eqtrace:')} ${colours.bold(colours[OUTCOME_COLOURS[report.outcome]](`${headline(report)}.`))}`,
      ...(counted ? [counted] : []),
      [watched(report), secretsSeen(report)].join(report.sourceOnly ? '\n' : ' '),
      ...(findings.some(isForFixCommand) ? [`Mend with: ${printable(fixCommand(htmlPath))}`] : []),
      `Report: ${printable(htmlPath)}`,
    ],
  ];
  return paragraphs.map((lines) => (lines.length > 0 ? `\n${lines.join('\n')}\n` : '')).join('');
}

export function isOnlyListed({ rule, level }: ReportedFinding): boolean {
  return level === 'note' && ruleNamed(rule)?.isListed === true;
}

/** A subset of the tests is not meant to reach every check, so the count says enough. */
function untestedLines({ checks = [], findings, coverage, sourceOnly }: Report, colours: Colours): string[] {
  if (coverage.subset && !sourceOnly) return [];
  const leaks = findings.filter((finding) => !finding.accepted && isOnlyListed(finding));
  const safe = checks.filter(({ ran, constantTime }) => constantTime && !ran && !sourceOnly);
  const row = ({ site, operator }: Pick<Finding, 'site' | 'operator'>): string =>
    `${positionOf(site)}  ${site.excerpt ? markedText(site.excerpt).replace(/\s+/g, ' ') : operator}`;
  const rows = [...leaks.map(row), ...safe.map((check) => `${row(check)}  (constant time)`)];
  const advice = leaks[0] && ruleNamed(leaks[0].rule)?.fix;
  const lines = titledList(colours.bold('Checks that no test ran'), rows);
  return advice ? [...lines, `  ${advice.charAt(0).toUpperCase()}${advice.slice(1)}.`] : lines;
}

function fixCommand(htmlPath: string): string {
  const folder = path.dirname(htmlPath);
  return `npx eqtrace fix${folder === path.normalize('tmp/appmap/eqtrace') ? '' : outFlag(folder)}`;
}

export function findingLines(finding: ReportedFinding, colours: Colours): string[] {
  const { level, rule, site } = finding;
  const title = `${colours.bold(colours[LEVEL_COLOURS[level]](level))}  ${rule}  ${colours.bold(printable(positionOf(site)))}`;
  return [title, ...findingBody(finding, colours)];
}

/** A finding's code and facts, without its title. */
export function findingBody(finding: ReportedFinding, colours = picocolors.createColors(false)): string[] {
  const { level, rule, site } = finding;
  const paint = colours[LEVEL_COLOURS[level]];
  const facts = factsOf(finding);
  if (!ruleNamed(rule)?.isSelfEvident || !site.excerpt) facts.unshift(['problem', [printable(finding.message)]]);
  const width = Math.max(...facts.map(([label]) => displayWidth(label)));
  const padded = (label: string): string => label + ' '.repeat(width - displayWidth(label));
  return [
    ...(site.excerpt ? codeLines(site.excerpt, paint, colours.dim) : []),
    ...facts.flatMap(([label, lines]) =>
      lines.map((line, index) => `  ${colours.dim(padded(index === 0 ? label : ''))}  ${line}`),
    ),
  ];
}

function codeLines(excerpt: Excerpt, paint: Colours['red'], dim: Colours['dim']): string[] {
  const lines = markedLines(excerpt)
    .filter(({ marked }) => marked)
    .slice(0, MAX_CODE_LINES);
  const gutter = (text: string): string => dim(`  ${text.padStart(String(lines.at(-1)?.number).length)} |`);
  return lines.flatMap(({ number, before, marked, after }) => [
    `${gutter(String(number))} ${before}${marked}${after}`,
    `${gutter('')} ${' '.repeat(displayWidth(before))}${paint('^'.repeat(displayWidth(marked)))}`,
  ]);
}

function titledList(title: string, items: string[], limit?: number): string[] {
  return items.length > 0 ? [title, ...listItems(items, limit)] : [];
}

function listItems(items: string[], limit = MAX_LIST_ITEMS): string[] {
  return capped(items, limit).map((item) => `  - ${printable(clipped(item))}`);
}
