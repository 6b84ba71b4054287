/** Holds the comparisons that ran against the checks that the source shows. */
import type { Coverage, Site, SourceCheck } from '../model/events.js';
import { hasTestName } from '../model/files.js';

/** A comparison of the project ran on two strings or byte arrays. */
export interface RanMark extends Pick<Site, 'file' | 'line' | 'column'> {
  /** Absent if the original could not be parsed in the tested process. The line must then do. */
  endColumn?: number;
  testFile?: string;
}

function covers({ line, column, endColumn }: RanMark, site: Site): boolean {
  if (endColumn === undefined) return line >= site.line && line <= (site.endLine ?? site.line);
  return line === site.line && column === site.column && endColumn === site.endColumn;
}

export function withChecks(coverage: Coverage, found: SourceCheck[], marks: RanMark[]): Coverage {
  const files = new Set(found.map(({ site }) => site.file));
  const near = marks.filter(({ file }) => files.has(file));
  const testFiles = new Set(coverage.secretTestFiles);
  const checks = found.map((check): SourceCheck => {
    const own = near.filter((mark) => mark.file === check.site.file && covers(mark, check.site));
    const reaching = own.flatMap(({ testFile }) => testFile ?? []).sort();
    for (const file of reaching) if (hasTestName(file)) testFiles.add(file);
    return { ...check, ran: own.length > 0, ...(reaching[0] !== undefined && { test: { file: reaching[0] } }) };
  });
  return { ...coverage, checks, secretTestFiles: [...testFiles].sort() };
}
