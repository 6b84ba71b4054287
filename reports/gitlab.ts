import type { Level } from '../rules/finding.js';
import { fingerprintOf, projectFolder, withFingerprints } from './fingerprints.js';
import { acceptanceLabel, lineOf, packageLabel } from './phrases.js';
import type { Report, ReportedFinding, RepositoryPath } from './report.js';
import { printable, printableJson } from './text.js';
import { problems } from './verdict.js';

const SEVERITIES: Record<Level, string> = { error: 'critical', warning: 'major', note: 'minor' };

/** GitLab's Code Quality report. */
export function gitlabReport(report: Report, repositoryPath: RepositoryPath): string {
  // The format has no way to say that a run failed, and an empty list would show every earlier finding as fixed.
  const incomplete = problems(report).map((problem) => ({
    description: printable(`eqtrace: ${problem}`),
    check_name: 'eqtrace/incomplete-run',
    fingerprint: fingerprintOf(problem, projectFolder(repositoryPath)),
    severity: 'blocker',
    location: { path: repositoryPath('package.json'), lines: { begin: 1 } },
  }));
  const findings = withFingerprints(report.findings, repositoryPath).map(([finding, fingerprint]) => {
    const { file, line } = finding.projectPlace ?? finding.site;
    return {
      description: printable(describe(finding)),
      check_name: `eqtrace/${finding.rule}`,
      fingerprint,
      severity: finding.accepted ? 'info' : SEVERITIES[finding.level],
      location: { path: repositoryPath(file), lines: { begin: Math.max(line, 1) } },
    };
  });
  return printableJson([...incomplete, ...findings]);
}

function describe({ message, secret, site, accepted }: ReportedFinding): string {
  return [
    message,
    `The secret is ${secret.description}.`,
    site.package && `The comparison is in ${packageLabel(site.package)}, at ${lineOf(site)}.`,
    accepted && `Accepted ${acceptanceLabel(accepted)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
