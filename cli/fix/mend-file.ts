/** Mends one file, or says why it stays as it is. */
import { planFile, stillShows } from '../../analysis/edits/file-plan.js';
import { mendText } from '../../analysis/edits/mended-text.js';
import { sourceDigest } from '../../analysis/edits/source-digest.js';
import { SourceTree } from '../../analysis/edits/text/source-tree.js';
import { Lines } from '../../analysis/parse/lines.js';
import { fixFor } from '../../reports/fix/index.js';
import { otherLanguageFix } from '../../reports/fix/other-languages.js';
import type { Helpers } from './helpers.js';
import type { FailingFinding, LastReport } from './last-report.js';
import type { MendedFile } from './mended-record.js';
import { reasonToSpare } from './off-limits.js';
import type { FixOutcome } from './outcome.js';
import type { Workspace } from './workspace.js';

export interface MendingContext {
  workspace: Workspace;
  helpers: Helpers;
  report: LastReport;
  earlier: MendedFile[];
}

const CHANGED = 'This file has changed since the report, and was left alone. Run eqtrace again, and then fix.';

export function leftAlone(findings: FailingFinding[], reason: string): FixOutcome[] {
  return findings.map(({ site }) => ({ line: site.line, state: 'left', notes: [reason] }));
}

/** Gives one outcome for each finding. Throws a UsageError if a file cannot be read or written. */
export function mendFile(file: string, findings: FailingFinding[], context: MendingContext): FixOutcome[] {
  const { workspace, helpers, report, earlier } = context;
  if (findings.some(({ site }) => site.package ?? otherLanguageFix(site))) {
    return findings.flatMap((finding) => leftAlone([finding], fixFor(finding).advice));
  }
  const reason = reasonToSpare(workspace, file);
  if (reason) return leftAlone(findings, reason);

  const text = workspace.read(file);
  const digest = sourceDigest(text, file);
  const done = earlier.find(
    (each) => each.file === file && each.digest === digest && each.outcomes.length === findings.length,
  );
  if (done)
    return done.outcomes.map((outcome) =>
      outcome.state === 'left' ? outcome : { ...outcome, state: 'mended-earlier' },
    );
  const lines = new Lines(text);
  const isSame = (report.digests?.[file] ?? digest) === digest && findings.every(({ site }) => stillShows(lines, site));
  if (!isSame) return leftAlone(findings, CHANGED);

  const tree = /\.(?:[cm]?[jt]s|[jt]sx)$|(?:^|\/)[^./]+$/.test(file) ? SourceTree.read(text, file) : undefined;
  if (!tree)
    return leftAlone(findings, 'This file cannot be read as JavaScript or TypeScript. Write the comparison like this.');
  const plan = planFile(tree, findings);
  let lineAfter = (line: number): number => line;
  if (plan.edits.length > 0) {
    const { supply, helper } = helpers.provide(tree, plan);
    const mended = mendText(tree, plan, supply);
    if (!mended || (helper && !SourceTree.read(helper.text, helper.file))) {
      return leftAlone(
        findings,
        'The mended file did not parse, so it was not written. Write the comparison like this.',
      );
    }
    if (helper) workspace.write(helper.file, helper.text);
    workspace.write(file, mended.text);
    if (!workspace.isDryRun) ({ lineAfter } = mended);
  }
  return plan.results.map((result, index) => {
    const line = lineAfter(findings[index]?.site.line ?? 1);
    return 'advice' in result
      ? { line, state: 'left', notes: [result.advice] }
      : { line, state: 'mended', notes: result.caveats };
  });
}
