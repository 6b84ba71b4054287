import path from 'node:path';
import type { Config } from '../config/config.js';
import { UsageError } from '../config/usage-error.js';
import type { Finding } from '../rules/finding.js';
import { ruleNamed } from '../rules/index.js';
import { readBaseline } from './baseline-file.js';
import type { BaselineEntry, BaselineUse, TriagedFinding } from './report.js';
import { printable } from './text.js';

export interface Baseline {
  /** Relative to the project root. */
  file: string;
  entries: BaselineEntry[];
}

export function loadBaseline({ baseline, updateBaseline, root }: Config): Baseline | undefined {
  if (baseline === undefined) return undefined;
  const file = path.relative(root, baseline).replaceAll(path.sep, '/');
  const entries = readBaseline(baseline, file);
  if (!entries && !updateBaseline) {
    throw new UsageError(`${printable(file)}: the baseline is missing or empty. Create it with --update-baseline.`);
  }
  return { file, entries: entries ?? [] };
}

/**
 * Accepts the findings that the baseline lists, after adding today's if `update` is set. `isGone` is asked about each
 * entry that has no finding today, since the run may only not have reached it.
 */
export function applyBaseline(
  findings: TriagedFinding[],
  baseline: Baseline,
  { update, isGone }: { update: boolean; isGone(entry: BaselineEntry): boolean },
): { findings: TriagedFinding[]; entries: BaselineEntry[]; use: BaselineUse } {
  const seen = new Set(findings.map(({ id }) => id));
  const listed = withSourceIds(baseline.entries, findings);
  const gone = listed.filter((entry) => !seen.has(entry.id) && isGone(entry));
  const entries = new Map(listed.map((entry) => [entry.id, entry]));

  if (update) {
    for (const { id } of gone) entries.delete(id);
    for (const finding of findings) {
      // What an ignore accepts is left out, so that removing the ignore brings the finding back.
      if (finding.accepted) entries.delete(finding.id);
      else entries.set(finding.id, { ...entryFor(finding), reason: entries.get(finding.id)?.reason });
    }
  }

  const removed = listed.filter(({ id }) => !entries.has(id)).length;
  const added = entries.size - (listed.length - removed);
  return {
    findings: findings.map((finding) => {
      const entry = finding.accepted ? undefined : entries.get(finding.id);
      return entry ? { ...finding, accepted: { by: 'baseline', reason: entry.reason } } : finding;
    }),
    entries: [...entries.values()],
    use: {
      file: baseline.file,
      entries: entries.size,
      ...(update ? { stale: [], update: { added, removed } } : { stale: gone }),
    },
  };
}

/** An entry that was made for a place in generated code stands for the finding at its source. */
function withSourceIds(entries: BaselineEntry[], findings: Finding[]): BaselineEntry[] {
  const byGeneratedId = new Map(findings.map((finding) => [finding.site.generatedIds?.[finding.rule], finding]));
  for (const { id } of findings) byGeneratedId.delete(id);
  const moved = entries.map((entry) => {
    const finding = byGeneratedId.get(entry.id);
    return finding ? { ...entryFor(finding), reason: entry.reason } : entry;
  });
  return [...new Map(moved.map((entry) => [entry.id, entry])).values()];
}

function entryFor({ id, rule, site }: Finding): BaselineEntry {
  // A dependency's folder has its version in it under pnpm, and would change with every upgrade.
  const file = site.file.replace(/^.*\/(?=node_modules\/)/, '');
  // The entry does not change when a test comes to reach its comparison.
  return { id, rule: ruleNamed(rule)?.sharesIdsWith ?? rule, file, function: site.functionName, code: site.code };
}
