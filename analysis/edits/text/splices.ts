/** Changes to a text. Each touches as little as it can, so that the rest keeps its comments and its layout. */
import type { Range } from '../../parse/source.js';
import type { SourceTree } from './source-tree.js';

export interface Splice extends Range {
  text: string;
}

/** New text, or a stretch of the old text that stays. */
export type Fragment = string | Range;

export function insertAt(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

export function overwrite({ start, end }: Range, text: string): Splice {
  return { start, end, text };
}

/** Splices at one offset keep their order. */
export function applySplices(text: string, splices: Splice[]): string {
  let [result, copied] = ['', 0];
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, splice.start) + splice.text;
    copied = splice.end;
  }
  return result + text.slice(copied);
}

/** Where the text at an offset is once the splices are applied. */
export function offsetAfter(splices: Splice[], offset: number): number {
  const earlier = splices.filter(({ end }) => end <= offset);
  return earlier.reduce((moved, { start, end, text }) => moved + text.length - (end - start), offset);
}

/** The text that takes the place of a gap between two kept stretches, with the gap's comments and its line break. */
function fillGap(tree: SourceTree, gap: Range, text: string): string {
  const lineBreak = /\r?\n[ \t]*(?!.*\n)/s.exec(tree.textOf(gap))?.[0];
  const comments = tree.commentsIn(gap).map((comment) => {
    return tree.textOf(comment) + (comment.type === 'Line' ? (lineBreak ?? '\n') : ' ');
  });
  if (comments.length === 0) return lineBreak && text.endsWith(', ') ? text.trimEnd() + lineBreak : text;
  return text.startsWith(')') ? ` ${comments.join('').replace(/(?<=\*\/) $/, '')}${text}` : text + comments.join('');
}

/** Puts the fragments in the place of a range. Those that stay must lie in it, in their order. */
export function recompose(tree: SourceTree, range: Range, fragments: Fragment[]): Splice[] {
  const splices: Splice[] = [];
  let start = range.start;
  // As in `return(a)===b`.
  let text = /[\w$]/.test(tree.text[start - 1] ?? '') && typeof fragments[0] === 'string' ? ' ' : '';
  for (const fragment of [...fragments, { start: range.end, end: range.end }]) {
    if (typeof fragment === 'string') {
      text += fragment;
      continue;
    }
    const gap = { start, end: fragment.start };
    if (text !== tree.textOf(gap)) splices.push(overwrite(gap, fillGap(tree, gap, text)));
    [start, text] = [fragment.end, ''];
  }
  return splices;
}

/** Removes a statement, and its lines if it has them to itself. */
export function removeStatement({ text }: SourceTree, { start, end }: Range): Splice {
  const lineStart = text.lastIndexOf('\n', start - 1) + 1;
  const rest = /^[ \t]*\r?\n/.exec(text.slice(end))?.[0];
  if (rest === undefined || text.slice(lineStart, start).trim() !== '') return { start, end, text: '' };
  const after = end + rest.length;
  // Two blank lines must not meet, and a file must not start with one.
  const followsBlank = /(?:^|\n\r?\n)$/.test(text.slice(Math.max(0, lineStart - 3), lineStart));
  const blank = followsBlank ? /^\r?\n/.exec(text.slice(after))?.[0] : undefined;
  return { start: lineStart, end: after + (blank?.length ?? 0), text: '' };
}
