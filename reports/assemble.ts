import type { Config, FailOn } from '../config/config.js';
import type { Coverage, Source } from '../model/events.js';
import type { Assessment, Level } from '../rules/finding.js';
import { applyBaseline, type Baseline } from './baseline.js';
import { fixFor } from './fix/index.js';
import { applyIgnores } from './ignores.js';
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
}

const FAILING_LEVELS: Record<FailOn, Level[]> = { error: ['error'], warning: ['error', 'warning'], never: [] };

/** Decides what counts. `newBaseline` is set if the baseline is to be rewritten. */
export function assemble(results: Results, baseline?: Baseline): { report: Report; newBaseline?: BaselineEntry[] } {
  const { config, assessment, coverage, faults, commandStatus, recordings } = results;
  const incomplete = problems(results).length > 0;
  const update = config.updateBaseline && faults.length === 0;

  const { findings: triaged, notices } = applyIgnores(assessment.findings, config.ignore);
  const applied = baseline && applyBaseline(triaged, baseline, { update, wholeRun: !incomplete && !coverage.subset });
  if (config.updateBaseline && !update) notices.push('The baseline was not updated, because the run is incomplete.');

  const failingLevels = config.updateBaseline ? [] : FAILING_LEVELS[config.failOn];
  const findings = (applied?.findings ?? triaged).map((finding) => ({
    ...finding,
    failing: !finding.accepted && failingLevels.includes(finding.level),
    fix: fixFor(finding),
  }));

  const report: Report = {
    project: results.project ?? config.name,
    outcome: incomplete ? 'incomplete' : outcomeOf(findings),
    failOn: config.failOn,
    faults,
    commandStatus,
    recordings,
    findings,
    cleared: assessment.cleared,
    coverage: { ...coverage, secrets: markCompared(coverage.secrets, assessment.compared) },
    baseline: applied?.use,
    notices,
  };
  return { report, newBaseline: update ? applied?.entries : undefined };
}

function outcomeOf(findings: ReportedFinding[]): Outcome {
  if (findings.length === 0) return 'clean';
  return findings.some(({ failing }) => failing) ? 'failed' : 'passed';
}

/** A compared source is listed even if the coverage lacks it, as that of another recorder's files does. */
function markCompared(seen: Source[], compared: Source[]): SeenSecret[] {
  const secrets = new Map<string, SeenSecret>();
  const add = ({ origin, description, place }: Source, wasCompared: boolean): void => {
    const key = JSON.stringify([origin, description, place?.file, place?.line, place?.column]);
    secrets.set(key, { origin, description, place, compared: wasCompared });
  };
  for (const source of seen) add(source, false);
  for (const source of compared) add(source, true);
  return [...secrets.values()];
}
