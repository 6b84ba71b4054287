import type { Config } from '../config/config.js';
import type { Finding } from '../rules/finding.js';
import { lineOf } from './phrases.js';
import type { TriagedFinding } from './report.js';

/** Accepts the findings that a comment or `eqtrace.ignore` covers. A notice explains each ignore that does not count. */
export function applyIgnores(
  findings: Finding[],
  ignoredPackages: Config['ignore'],
): { findings: TriagedFinding[]; notices: string[] } {
  const notices = new Set<string>();
  const acceptedColumns = new Map<string, number>();

  function commentReason({ site }: Finding): string | undefined {
    if (!site.ignore) return undefined;
    const line = lineOf(site);
    const reason = site.ignore.reason.trim();
    if (!reason) {
      notices.add(`${line}: eqtrace-ignore has no reason, so it does not count. Write "// eqtrace-ignore: reason".`);
      return undefined;
    }
    // Findings come gravest first, so the comment goes to the gravest place on its line.
    if (!acceptedColumns.has(line)) acceptedColumns.set(line, site.column);
    if (acceptedColumns.get(line) === site.column) return reason;
    notices.add(`${line}: eqtrace-ignore accepts one comparison. Give each of the others its own line and comment.`);
    return undefined;
  }

  const packageReasons = new Map<string | undefined, string>();
  for (const { package: name, reason } of ignoredPackages) {
    if (reason.trim()) packageReasons.set(name, reason.trim());
    else notices.add(`The eqtrace.ignore entry for ${name} has no reason, so it does not count. Add "reason:" to it.`);
  }

  const triaged = findings.map((finding): TriagedFinding => {
    const byComment = commentReason(finding);
    if (byComment) return { ...finding, accepted: { by: 'comment', reason: byComment } };
    const byConfig = packageReasons.get(finding.site.package?.name);
    return byConfig ? { ...finding, accepted: { by: 'config', reason: byConfig } } : finding;
  });
  return { findings: triaged, notices: [...notices] };
}
