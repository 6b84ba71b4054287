import { type Config, type FailOn, RULE_IDS } from '../config/config.js';
import type { Coverage, Source } from '../model/events.js';
import type { Assessment, Level } from '../rules/finding.js';
import { idsAt, ruleNamed } from '../rules/index.js';
import { applyBaseline, type Baseline } from './baseline.js';
import { fixFor } from './fix/index.js';
import { applyIgnores } from './ignores.js';
import { withConfiguredLevels } from './levels.js';
import type { BaselineEntry, Outcome, Report, ReportedFinding, SeenSecret } from './report.js';
import { problems } from './verdict.js';

export interface Results {
  config: Config;
  assessment: Assessment;
  coverage: Coverage;
  /** Why "clean" would be a lie, such as a damaged recording. */
  faults: string[];
  /** The tested command's exit status. */
  commandStatus?: number;
  /** The number of files scanned. Only `scan` gives it. */
  recordings?: number;
  /** The name in the scanned recordings. The folder that they are merged in may have any name. */
  project?: string;
  sourceOnly?: true;
  /** Whether the comparison that a baseline's entry accepts is still in the source. */
  isStillWritten?(entry: BaselineEntry): boolean;
}

const FAILING_LEVELS: Record<FailOn, Level[]> = { error: ['error'], warning: ['error', 'warning'], never: [] };

/** Decides what counts. `newBaseline` is set if the baseline is to be rewritten. */
export function assemble(results: Results, baseline?: Baseline): { report: Report; newBaseline?: BaselineEntry[] } {
  const { config, assessment, faults, commandStatus, recordings, sourceOnly } = results;
  const coverage = { ...results.coverage, checks: undefined };
  const incomplete = problems(results).length > 0;
  const update = config.updateBaseline && faults.length === 0;

  const { findings: triaged, notices } = applyIgnores(
    withConfiguredLevels(assessment.findings, config.rules),
    config.ignore,
  );
  const applied = baseline && applyBaseline(triaged, baseline, { update, isGone: goneTestFor(results, incomplete) });
  if (config.updateBaseline && !update) notices.push('The baseline was not updated, because the run is incomplete.');

  const failingLevels = config.updateBaseline ? [] : FAILING_LEVELS[config.failOn];
  const findings = (applied?.findings ?? triaged).map((finding) => ({
    ...finding,
    failing: !finding.accepted && failingLevels.includes(finding.level),
    fix: fixFor(finding),
  }));

  const rulesOff = RULE_IDS.filter((id) => config.rules?.[id] === 'off');
  const report: Report = {
    project: results.project ?? config.name,
    outcome: incomplete ? 'incomplete' : outcomeOf(findings),
    failOn: config.failOn,
    faults,
    commandStatus,
    recordings,
    findings,
    cleared: assessment.cleared,
    checks: assessment.checks,
    sourceOnly,
    rulesOff: rulesOff.length > 0 ? rulesOff : undefined,
    coverage: { ...coverage, secrets: sourceOnly ? [] : seenSecrets(coverage.secrets, assessment) },
    baseline: applied?.use,
    notices,
  };
  return { report, newBaseline: update ? applied?.entries : undefined };
}

/** An entry that is not among today's findings is gone only if its comparison is, or if that ran and was cleared. */
function goneTestFor(
  { assessment, coverage, isStillWritten }: Results,
  incomplete: boolean,
): (entry: BaselineEntry) => boolean {
  if (incomplete || coverage.subset) return () => false;
  const switchedOff = new Set(assessment.findings.map(({ id }) => id));
  const passed = new Set(assessment.cleared.flatMap(({ site }) => idsAt(site)));
  return (entry) => !switchedOff.has(entry.id) && (passed.has(entry.id) || !isStillWritten?.(entry));
}

function outcomeOf(findings: ReportedFinding[]): Outcome {
  if (findings.length === 0) return 'clean';
  return findings.some(({ failing }) => failing) ? 'failed' : 'passed';
}

/** A compared source is listed even if the coverage lacks it, as that of another recorder's files does. */
function seenSecrets(seen: Source[], { compared, findings }: Assessment): SeenSecret[] {
  const secrets = new Map<string, SeenSecret>();
  const add = ({ origin, description, place }: Omit<SeenSecret, 'compared'>, wasCompared: boolean): void => {
    const key = JSON.stringify([origin, description, place?.file, place?.line, place?.column]);
    secrets.set(key, { origin, description, place, compared: wasCompared });
  };
  for (const source of seen) add(source, false);
  for (const source of compared) add(source, true);
  const made = new Set(compared.map(({ description }) => description));
  for (const { secret, rule } of findings) {
    if (!made.has(secret.description) && !ruleNamed(rule)?.isListed) add({ ...secret, origin: 'finding' }, true);
  }
  return [...secrets.values()];
}
