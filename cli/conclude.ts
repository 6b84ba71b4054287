/** The end of a watched run, whether `eqtrace run` or the bare agent began it. */
import fs from 'node:fs';
import path from 'node:path';
import type { ReadableSpan } from '@opentelemetry/sdk-trace-node';
import { limitCache } from '../agent/session/cache-limit.js';
import { type ClosedSession, closeSession } from '../agent/session/index.js';
import { removeAbandonedSessions } from '../agent/session/owners.js';
import { UsageError } from '../config/usage-error.js';
import { exportAppMaps } from '../recorder/appmap-exporter.js';
import { mergeCoverage, withoutRemovedChecks } from '../recorder/merge-coverage.js';
import { exportToCollector } from '../recorder/otlp.js';
import { withChecks } from '../recorder/ran-marks.js';
import { recordingsFolder } from '../recorder/recording-files.js';
import { toSpans } from '../recorder/spans.js';
import { clearReports, HTML_FILE } from '../reports/files.js';
import { count } from '../reports/phrases.js';
import { publish } from '../reports/publish.js';
import { assess } from '../rules/assess.js';
import { untestedCompare } from '../rules/untested-compare.js';
import { PASSED, statusOf } from './exit-status.js';
import { printNote, printWarning } from './messages.js';
import { otherRunFiles, type OtherRuns, readOtherRuns } from './other-runs.js';
import { isFolder, takingTurns, writingTo } from './output-folder.js';
import { writeStep } from './sequence.js';
import { type RunSurvey, surveyBesideRun } from './survey/beside-run.js';
import { stillWrittenIn } from './survey/still-written.js';
import type { LiveFindings } from './watch-mode/live-findings.js';

const KILLED = 'The watched process was killed or crashed before it could end, so some code may not have run.';

/**
 * Turns a session's journal into recordings and reports, and gives the status that they call for. `early` is a survey
 * that was begun while the tests ran.
 */
export async function conclude(
  folder: string,
  ending: number | 'killed',
  live?: LiveFindings,
  early?: Promise<RunSurvey>,
): Promise<number> {
  live?.stop();
  const session = closeSession(folder);
  const { config, start, isIdle, hasNestedRun } = session;
  if (live) session.record = live.edits.revise(session.record);
  if (ending === 'killed') session.fault = session.fault ? `${KILLED} ${session.fault}` : KILLED;
  for (const abandoned of removeAbandonedSessions())
    printNote(`removed ${abandoned}, which a killed run had left. That run's findings were never reported.`);
  limitCache(config.cacheDir, start.time);

  const isStep = start.command !== undefined;
  // The command was eqtrace itself, as in `npx eqtrace scan`, and its reports stay.
  if (isIdle && isStep && fs.existsSync(path.join(config.outDir, HTML_FILE))) return PASSED;
  // What a run left to others is not missing.
  if (isIdle && (isStep || hasNestedRun) && otherRunFiles(config).length > 0) session.fault = undefined;

  // On a terminal, the user may have edited the source meanwhile.
  const { checks, blindSpots } = await (early && !live
    ? early
    : Promise.resolve(early).then(() => surveyBesideRun(config, session.labels)));
  const { coverage } = session.record;
  coverage.blindSpots.push(
    ...blindSpots.filter(({ file }) => !file || !coverage.blindSpots.some((known) => known.file === file)),
  );
  if (checks) session.record.coverage = withChecks(coverage, checks, session.ran);

  const commandStatus = ending === 'killed' ? undefined : ending;
  const about = { project: config.name, fault: session.fault, commandStatus: commandStatus || undefined };
  const spans = toSpans(session.record, about);
  const refusal = config.otlp ? await exportToCollector(spans, printWarning) : undefined;
  if (refusal !== undefined) printWarning(`spans were not sent: ${refusal}. The reports are not affected.`);
  return takingTurns(config.outDir, () => writeOutput(session, spans, commandStatus));
}

function writeOutput(session: ClosedSession, spans: ReadableSpan[], ownStatus: number | undefined): number {
  const { config, record, fault, start } = session;
  const faults = fault === undefined ? [] : [fault];
  let others: OtherRuns | undefined;
  try {
    if (isFolder(config.outDir)) clearReports(config.outDir);
    writingTo(recordingsFolder(config.outDir), () => {
      others = readOtherRuns(config);
      writeStep(session, exportAppMaps(spans, config.outDir));
    });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // The reports may still fit, and the findings are worth more than the recordings.
    faults.push(error.message);
  }

  const own = { project: config.name, coverage: record.coverage };
  const coverage = others ? mergeCoverage([withoutRemovedChecks(others, own), own]) : record.coverage;
  const assessment = assess([...(others?.runRecordings ?? []), ...record.recordings], {
    checks: () => coverage.checks,
  });
  faults.push(...(others?.faults ?? []));
  const commandStatus = ownStatus || (others?.commandStatus ?? ownStatus);

  const folder = path.relative(process.cwd(), config.outDir) || '.';
  if (others) printNote(`the reports also cover ${count(others.count, 'other run')} that wrote to ${folder}.`);
  const seen = assessment.findings.filter(({ rule }) => rule !== untestedCompare.id);
  const lost = start.displaced.filter((id) => !seen.some((finding) => finding.id === id)).length;
  if (lost > 0) {
    printWarning(
      `this run replaced a report in ${folder} with ${count(lost, 'finding')} that it did not see again. ` +
        'To keep both, give each run its own --out or EQTRACE_OUT, and merge them with "eqtrace scan".',
    );
  }
  const results = { config, assessment, coverage, faults, commandStatus, isStillWritten: stillWrittenIn(config) };
  const { failing } = publish({ ...results, env: process.env, stderr: process.stderr });
  return statusOf({ failing, faults });
}
