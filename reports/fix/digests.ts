import path from 'node:path';
import { sourceDigest } from '../../analysis/edits/source-digest.js';
import { MAX_SOURCE_LENGTH } from '../../analysis/parse/source.js';
import { readTextFile } from '../../config/text-file.js';
import { UsageError } from '../../config/usage-error.js';
import type { ReportedFinding } from '../report.js';
import { isForFixCommand } from './index.js';

/** With these, `eqtrace fix` can tell that a file has changed since the report. */
export function digestsOfFiles(findings: ReportedFinding[], root: string): Record<string, string> | undefined {
  const files = new Set(findings.filter(isForFixCommand).map(({ site }) => site.file));
  const digests = [...files].flatMap((file) => {
    try {
      const text = readTextFile(path.resolve(root, file), { maxBytes: MAX_SOURCE_LENGTH, shownAs: file });
      return [[file, sourceDigest(text, file)]];
    } catch (error) {
      // Recordings can be scanned far from their source.
      if (error instanceof UsageError) return [];
      throw error;
    }
  });
  return digests.length > 0 ? Object.fromEntries(digests) : undefined;
}
