import type { Excerpt } from '../../model/events.js';
import type { MaskedSource } from './masked-source.js';

const CONTEXT_LINES = 2;
export const MAX_LINE = 240;
const CLIPPED_CONTEXT = 60;
const MAX_COMPARISON = 1000;

export function excerptOf(source: MaskedSource): Excerpt {
  const { lines, comparison } = source;
  const mark = { start: comparison.start, end: Math.min(comparison.end, comparison.start + MAX_COMPARISON) };
  const isShort = (line: number): boolean =>
    line >= 1 && line <= lines.count && lines.endOf(line) - lines.startOf(line) <= MAX_LINE;
  const reach = (line: number, step: number): number => {
    let edge = line;
    while (Math.abs(edge - line) < CONTEXT_LINES && isShort(edge + step)) edge += step;
    return edge;
  };
  const [first, last] = [lines.positionOf(mark.start).line, lines.positionOf(mark.end).line];
  const from = isShort(first)
    ? lines.startOf(reach(first, -1))
    : Math.max(lines.startOf(first), mark.start - CLIPPED_CONTEXT);
  const end = isShort(last) ? lines.endOf(reach(last, 1)) : Math.min(lines.endOf(last), mark.end + CLIPPED_CONTEXT);
  const start = Math.max(from, source.start);
  const [before, marked, after] = [{ start, end: mark.start }, mark, { start: mark.end, end }].map((range) =>
    source.show(range).replace(/\r\n?|[\u2028\u2029]/g, '\n'),
  ) as [string, string, string];
  return {
    firstLine: lines.positionOf(start).line,
    lines: (before + marked + after).split('\n'),
    markStart: before.length,
    markEnd: before.length + marked.length,
  };
}
