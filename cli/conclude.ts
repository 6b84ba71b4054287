/** The end of a watched run, whether `eqtrace run` or the bare agent began it. */
import { closeSession } from '../agent/session/index.js';
import { UsageError } from '../config/usage-error.js';
import { exportAppMaps } from '../recorder/appmap-exporter.js';
import { exportToCollector } from '../recorder/otlp.js';
import { recordingsFolder } from '../recorder/recording-files.js';
import { toSpans } from '../recorder/spans.js';
import { publish } from '../reports/publish.js';
import { assess } from '../rules/assess.js';
import { statusOf } from './exit-status.js';
import { printWarning } from './messages.js';
import { clearOutput, writingTo } from './output-folder.js';
import type { LiveFindings } from './watch-mode/live-findings.js';

/** Turns a session's journal into recordings and reports, and gives the status that they call for. */
export async function conclude(session: string, commandStatus?: number, live?: LiveFindings): Promise<number> {
  live?.stop();
  const { config, record: whole, fault } = closeSession(session);
  const record = live ? live.edits.revise(whole) : whole;
  const faults = fault === undefined ? [] : [fault];
  const spans = toSpans(record, { project: config.name, fault, commandStatus: commandStatus || undefined });

  try {
    clearOutput(config.outDir);
    writingTo(recordingsFolder(config.outDir), () => exportAppMaps(spans, config.outDir));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // The reports may still fit, and the findings are worth more than the recordings.
    faults.push(error.message);
  }

  const refusal = config.otlp ? await exportToCollector(spans, printWarning) : undefined;
  if (refusal !== undefined) printWarning(`spans were not sent: ${refusal}. The reports are not affected.`);

  const results = { config, assessment: assess(record.recordings), coverage: record.coverage, faults, commandStatus };
  const { failing } = publish({ ...results, env: process.env, stderr: process.stderr });
  return statusOf({ failing, faults });
}
