/** What CI services tell findings apart by. They see the whole repository, where a finding's id may occur twice. */
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { ReportedFinding, RepositoryPath } from './report.js';

/** The project's folder in the repository, unless it is the root. */
export function projectFolder(repositoryPath: RepositoryPath): string | undefined {
  const folder = path.posix.dirname(repositoryPath('package.json'));
  return folder === '.' ? undefined : folder;
}

export function fingerprintOf(...parts: (string | undefined)[]): string {
  const text = parts.filter((part) => part !== undefined).join('\n');
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** An id leaves out the project's folder, and which installed copy of a dependency is meant. */
export function withFingerprints(
  findings: ReportedFinding[],
  repositoryPath: RepositoryPath,
): [finding: ReportedFinding, fingerprint: string][] {
  const folder = projectFolder(repositoryPath);
  const taken = new Set<string>();
  return findings.map((finding) => {
    let fingerprint = folder === undefined ? finding.id : fingerprintOf(finding.id, folder);
    while (taken.has(fingerprint)) fingerprint = fingerprintOf(fingerprint, finding.site.file);
    taken.add(fingerprint);
    return [finding, fingerprint];
  });
}
