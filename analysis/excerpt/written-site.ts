/** Describes a comparison from its source text. Finding ids are made from this, so it is part of their format. */
import type { Site } from '../../model/events.js';
import type { ComparisonSite } from '../plan/plan.js';
import { excerptOf, MAX_LINE } from './excerpt.js';
import type { MaskedSource } from './masked-source.js';

const IGNORE = /eqtrace-ignore\b:?(.*?)(?:\*\/)?$/m;

export type WrittenSite = Omit<Site, 'file' | 'package' | 'moduleKind' | 'inTestFile'>;

/** A comment counts on the comparison's own lines, or above it if it has that line to itself. */
function ignoreFor(source: MaskedSource): Site['ignore'] {
  const { lines, comparison } = source;
  const first = lines.positionOf(comparison.start).line;
  const reach = {
    start: lines.startOf(Math.max(1, first - 1)),
    end: lines.endOf(lines.positionOf(comparison.end).line),
  };
  for (const comment of source.commentsIn(reach)) {
    const reason = IGNORE.exec(lines.text.slice(comment.start, comment.end))?.[1];
    const lead = lines.text.slice(lines.startOf(lines.positionOf(comment.start).line), comment.start);
    if (reason !== undefined && (comment.end > lines.startOf(first) || lead.trim() === ''))
      return { reason: source.showReason(reason.trim()) };
  }
  return undefined;
}

/**
 * `written` is the one among the file's `sites` that is meant. A call of a labelled function has none.
 * `skeleton` is only for `withIds`.
 */
export function describeWritten(
  source: MaskedSource,
  sites: ComparisonSite[],
  written: ComparisonSite | undefined,
): { site: WrittenSite; skeleton: string; operandCodes: (string | undefined)[] } {
  const { lines, comparison: range, known } = source;
  const [start, end] = [lines.positionOf(range.start), lines.positionOf(range.end)];
  const skeleton = source.skeleton(range).slice(0, MAX_LINE);
  const functionNameOf = (site?: ComparisonSite): string =>
    site?.functionName ? lines.text.slice(site.functionName.start, site.functionName.end) : '';
  const functionName = functionNameOf(written);
  const isTwin = (site: ComparisonSite): boolean =>
    (site.isLate === written?.isLate ? site.start < range.start : !site.isLate) &&
    site.start >= source.start &&
    functionNameOf(site) === functionName &&
    site.method === written?.method &&
    source.skeleton(site).slice(0, MAX_LINE) === skeleton;
  const earlierCalls = (): number =>
    lines.text.slice(0, range.start).split(lines.text.slice(range.start, range.end)).length - 1;

  const site: WrittenSite = {
    ...start,
    functionName: functionName ? known.hide(functionName) : undefined,
    endLine: end.line,
    endColumn: end.column,
    code: source.shownSkeleton(range).slice(0, MAX_LINE),
    occurrence: written ? sites.filter(isTwin).length : earlierCalls(),
    excerpt: excerptOf(source),
    ignore: ignoreFor(source),
  };
  const operandCodes = written?.operands.map((operand) =>
    operand.end - operand.start > MAX_LINE ? undefined : source.show(operand).replace(/\s*\n\s*/g, ' '),
  );
  return { site, skeleton, operandCodes: operandCodes ?? [] };
}
