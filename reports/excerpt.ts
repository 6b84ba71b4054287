import type { Excerpt } from '../model/events.js';
import { printable } from './text.js';

/** One printable line of source, cut where the comparison starts and ends. */
export interface MarkedLine {
  number: number;
  before: string;
  marked: string;
  after: string;
}

const TAB = '  ';

export function markedLines({ firstLine, lines, markStart, markEnd }: Excerpt): MarkedLine[] {
  let offset = 0;
  return lines.map((rawLine, index) => {
    const line = rawLine.replace(/\r$/, '');
    const indent = line.length - line.trimStart().length;
    const start = Math.max(markStart - offset, indent);
    const end = Math.max(markEnd - offset, start);
    offset += rawLine.length + 1;
    const show = (from: number, to?: number): string => printable(line.slice(from, to).replaceAll('\t', TAB));
    return { number: firstLine + index, before: show(0, start), marked: show(start, end), after: show(end) };
  });
}

/** The comparison's own text. */
export function markedText({ lines, markStart, markEnd }: Excerpt): string {
  return lines.join('\n').slice(markStart, markEnd);
}
