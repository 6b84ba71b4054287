import { sourceDigest } from '../analysis/edits/source-digest.js';
import type { Flags } from '../config/config.js';
import { loadConfig } from '../config/load.js';
import { UsageError } from '../config/usage-error.js';
import { statusOf } from './exit-status.js';
import type { Ending } from './exit.js';
import { Helpers } from './fix/helpers.js';
import { readLastReport } from './fix/last-report.js';
import { leftAlone, mendFile } from './fix/mend-file.js';
import { type MendedFile, readMendedFiles, writeMendedFiles } from './fix/mended-record.js';
import type { FixOutcome } from './fix/outcome.js';
import { confirmingCommand, type FixResult, fixSummary } from './fix/summary.js';
import { Workspace } from './fix/workspace.js';
import { printOutput, printWarning } from './messages.js';

export async function fix(flags: Flags & { dryRun?: boolean }): Promise<Ending> {
  const { root, outDir } = loadConfig({ flags, env: process.env, cwd: process.cwd() });
  const report = readLastReport(outDir);
  const workspace = new Workspace(root, flags.dryRun ?? false);
  const context = { workspace, helpers: new Helpers(workspace), report, earlier: readMendedFiles(outDir, report.id) };
  const faults = report.faults.map((fault) => `The report is incomplete. ${fault}`);
  // One file's trouble must neither stop the others nor hide what has been written.
  const attempt = <Result>(file: string, work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      faults.push(error instanceof UsageError ? error.message : `${file}: internal error: ${String(error)}`);
      return undefined;
    }
  };

  const results: FixResult[] = [];
  const mended: MendedFile[] = [];
  for (const file of context.helpers.inOrder([...new Set(report.failing.map(({ site }) => site.file))])) {
    const findings = report.failing.filter(({ site }) => site.file === file).sort((a, b) => a.site.line - b.site.line);
    const outcomes =
      attempt(file, () => mendFile(file, findings, context)) ?? leftAlone(findings, 'See the problem below.');
    results.push(...findings.map((finding, index) => ({ finding, outcome: outcomes[index] as FixOutcome })));
    if (outcomes.some(({ state }) => state !== 'left'))
      mended.push({ file, digest: sourceDigest(workspace.read(file), file), outcomes });
  }

  if (workspace.isDryRun) await printOutput(workspace.unifiedDiff(), 'the diff');
  else if (workspace.changes.size > 0) attempt(outDir, () => writeMendedFiles(outDir, report.id, mended));
  if (report.commandStatus) printWarning('the tested command failed, so the report may lack findings.');
  process.stderr.write(fixSummary(results, report, workspace, faults, confirmingCommand(report, workspace, flags.out)));
  return { status: statusOf({ failing: results.some(({ outcome }) => outcome.state === 'left'), faults }) };
}
