/** What `fix` prints on standard error. Like a report, it shows only masked source. */
import { fixFor } from '../../reports/fix/index.js';
import { count, outFlag } from '../../reports/phrases.js';
import { printable } from '../../reports/text.js';
import type { FailingFinding, LastReport } from './last-report.js';
import type { FixOutcome } from './outcome.js';
import type { Workspace } from './workspace.js';

export interface FixResult {
  finding: FailingFinding;
  outcome: FixOutcome;
}

const PACKAGE_MANAGERS = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
] as const;

/** A report does not keep the tested command, whose arguments may hold a secret. */
export function confirmingCommand(report: LastReport, workspace: Workspace, out: string | undefined): string {
  const flags = out ? outFlag(out) : '';
  if (report.sourceOnly) return `npx eqtrace check${flags}`;
  const manager = PACKAGE_MANAGERS.find(([lock]) => workspace.has(lock))?.[1] ?? 'npm';
  const hasScript = /"test"\s*:\s*"/.test(workspace.readIfPossible('package.json') ?? '');
  return `npx eqtrace run${flags} -- ${hasScript ? `${manager} test` : '<your test command>'}`;
}

function resultLines({ finding, outcome: { state, line, notes } }: FixResult, isDryRun: boolean): string[] {
  const place = `${finding.site.file}:${line}`;
  if (state === 'mended-earlier') return [];
  if (state === 'mended')
    return [`${isDryRun ? 'would mend' : 'mended'}  ${place}`, ...notes.map((note) => `  ${note}`)];
  const code = fixFor(finding).code.split('\n');
  return [
    `left    ${place}  ${finding.rule}`,
    ...notes.map((note) => `  ${note}`),
    ...code.map((each) => `    ${each}`),
  ];
}

function tally(results: FixResult[], { passing, sourceOnly }: LastReport, isDryRun: boolean): string {
  const [mended, earlier, left] = ['mended', 'mended-earlier', 'left'].map(
    (state) => results.filter(({ outcome }) => outcome.state === state).length,
  );
  return [
    results.length === 0 && 'No finding fails, so there is nothing to mend.',
    results.length === 0 && passing > 0 && `The report has ${count(passing, 'finding')} below --fail-on, or accepted.`,
    mended && `${isDryRun ? 'Would mend' : 'Mended'} ${count(mended, 'finding')}.`,
    earlier && `${count(earlier, 'finding was', 'findings were')} already mended.`,
    left && `${count(left, 'finding needs', 'findings need')} a person.`,
    mended && sourceOnly && !isDryRun && 'No values were seen, so run your tests too.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function fixSummary(
  results: FixResult[],
  report: LastReport,
  workspace: Workspace,
  faults: string[],
  command: string,
): string {
  const { isDryRun, changes } = workspace;
  const mendedFiles = new Set(results.map(({ finding }) => finding.site.file));
  const helperLines = [...changes]
    .filter(([file]) => !mendedFiles.has(file))
    .map(
      ([file, { before }]) =>
        `${isDryRun ? 'would write' : 'wrote '}  ${file}, ${before === undefined ? 'a new helper' : 'with one more helper function'}`,
    );
  const linesOf = (isLeft: boolean): string[] =>
    results
      .filter(({ outcome }) => (outcome.state === 'left') === isLeft)
      .map((result) => resultLines(result, isDryRun))
      // One edit can serve two findings.
      .filter((lines, index, all) => lines.join() !== all[index - 1]?.join())
      .flat();
  const left = linesOf(true);
  const paragraphs = [
    [...linesOf(false), ...helperLines],
    left,
    left.some((line) => line.includes('safeEqual(')) ? ['The HTML report has the code of safeEqual, to paste.'] : [],
    faults.length > 0 ? ['Problems', ...faults.map((fault) => `  - ${fault}`)] : [],
    [
      `eqtrace: ${tally(results, report, isDryRun)}${isDryRun ? ' Nothing was written.' : ''}`,
      `Confirm with: ${command}`,
    ],
  ];
  return paragraphs.map((lines) => (lines.length > 0 ? `\n${lines.map(printable).join('\n')}\n` : '')).join('');
}
