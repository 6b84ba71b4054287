import type { Flags } from '../config/config.js';
import { UsageError } from '../config/usage-error.js';
import type { Recording } from '../model/events.js';
import { isBcryptDigest } from '../model/patterns/bcrypt.js';
import { createPatternMatcher } from '../model/patterns/index.js';
import { findRecordings } from '../recorder/find-recordings.js';
import { RecordingReader } from '../recorder/recording-reader.js';
import { loadBaseline } from '../reports/baseline.js';
import { clearReports } from '../reports/files.js';
import { publish } from '../reports/publish.js';
import { assess } from '../rules/assess.js';
import { statusOf } from './exit-status.js';
import type { Ending } from './exit.js';
import { checkWritable } from './output-folder.js';
import { prepare } from './prepare.js';
import { withProgress } from './progress.js';
import { stillWrittenIn } from './survey/still-written.js';

export function scan(paths: string[], flags: Flags): Ending {
  const { env, stderr } = process;
  // Only the reports are replaced: the recordings in the output folder may be the very ones to scan.
  const config = prepare(flags, clearReports);
  // A bad baseline is refused before a long scan, not after.
  loadBaseline(config);
  const found = findRecordings(paths);
  if (found.files.length === 0) throw new UsageError(found.faults.join('\n'));
  checkWritable(config.outDir);

  const matchPattern = createPatternMatcher(config.patterns);
  const reader = new RecordingReader({ root: config.root, matchPattern, isBcryptDigest });
  function* readAll(): Generator<Recording> {
    for (const file of withProgress(found.files, stderr, env)) yield* reader.read(file);
  }
  const assessment = assess(readAll(), { checks: () => reader.totals().coverage.checks });

  const totals = reader.totals();
  const faults = [...found.faults, ...totals.faults];
  const { failing } = publish({
    config,
    assessment,
    ...totals,
    faults,
    isStillWritten: stillWrittenIn(config),
    env,
    stderr,
  });
  return { status: statusOf({ failing, faults }) };
}
