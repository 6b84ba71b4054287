/** The sentences that sum up a run, shared by the formats. */
import type { Level } from '../rules/finding.js';
import { count, listed } from './phrases.js';
import type { BaselineUse, Report, ReportedFinding } from './report.js';

export const LEVELS: Level[] = ['error', 'warning', 'note'];

export function openFirst(findings: ReportedFinding[]): ReportedFinding[] {
  return [...findings.filter(({ accepted }) => !accepted), ...findings.filter(({ accepted }) => accepted)];
}

/** Why the result cannot be trusted to be whole. */
export function problems({ faults, commandStatus }: Pick<Report, 'faults' | 'commandStatus'>): string[] {
  if (!commandStatus) return faults;
  return [...faults, `The command failed with status ${commandStatus}, so some code may not have run.`];
}

export function headline({ findings, outcome }: Report): string {
  const open = findings.filter(({ accepted }) => !accepted);
  const tally = listed(
    LEVELS.flatMap((level) => {
      const { length } = open.filter((finding) => finding.level === level);
      return length > 0 ? [count(length, level)] : [];
    }),
  );
  const accepted = findings.length > open.length ? `; ${findings.length - open.length} accepted` : '';
  if (outcome === 'incomplete') return `Incomplete run${tally && ` with ${tally}`}${accepted}`;
  return `${tally || (accepted ? 'No new findings' : 'No findings')}${accepted}`;
}

export function watched({ coverage, recordings, sourceOnly }: Report): string {
  const { processes, files, tests, subset, sampledSites } = coverage;
  if (sourceOnly) return `Read the source of ${count(files, 'file')}, and ran nothing.`;
  const scope = subset ? ' (a subset of the tests)' : '';
  const sampled = sampledSites ? ` Sampled ${count(sampledSites, 'comparison')} that ran very often.` : '';
  const totals = listed([count(processes, 'process', 'processes'), count(files, 'file'), count(tests, 'test')]);
  if (recordings === undefined) return `Watched ${totals}${scope}.${sampled}`;
  // Another recorder's files do not say what was watched.
  return `Scanned ${count(recordings, 'recording')}${processes > 0 ? ` of ${totals}` : ''}${scope}.${sampled}`;
}

/** What a clean result is worth. Nothing if the source was not read. */
export function checksCounted({ checks, sourceOnly }: Report): string | undefined {
  if (!checks) return undefined;
  if (checks.length === 0) return 'The source shows no check of a secret.';
  const total = `${count(checks.length, 'check')} of a secret`;
  const safe = checks.filter(({ constantTime }) => constantTime).length;
  const ran = checks.filter((check) => check.ran).length;
  if (sourceOnly) return `${total}: ${safe} in constant time, ${checks.length - safe} not.`;
  return `${total}: ${ran} ran, ${checks.length - ran} did not.`;
}

const HOW_TO_GET_THE_REST =
  'To see the values that are compared, and dependencies too, run the tests: npx eqtrace run -- npm test';

export function secretsSeen({ coverage: { secrets }, cleared, sourceOnly }: Report): string {
  if (sourceOnly) return HOW_TO_GET_THE_REST;
  const uncompared = secrets.filter(({ compared }) => !compared).length;
  const seen = `Saw ${count(secrets.length, 'secret')}${uncompared > 0 ? ` (${uncompared} never compared)` : ''}`;
  return `${seen} and cleared ${count(cleared.length, 'comparison')}.`;
}

/** What an update did to the baseline, or that it needs one. */
export function baselineNews({ file, entries, stale, update }: BaselineUse): string | undefined {
  if (update) {
    return `Updated ${file}: ${count(entries, 'entry', 'entries')} (${update.added} added, ${update.removed} removed).`;
  }
  if (stale.length === 0) return undefined;
  const gone = count(stale.length, 'baseline entry no longer occurs', 'baseline entries no longer occur');
  return `${gone}. Run with --update-baseline to tidy ${file}.`;
}
