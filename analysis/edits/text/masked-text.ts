import { MASK } from '../../excerpt/known-values.js';

/** Whether source text could be what a report shows of it, in which a mask stands for any text. */
export function matchesMasked(real: string, shown: string): boolean {
  const [first = '', ...later] = shown.replace(/\s+/g, '').split(MASK);
  const text = real.replace(/\s+/g, '');
  const last = later.pop();
  if (last === undefined) return text === first;
  let offset = text.startsWith(first) ? first.length : -1;
  for (const piece of later) {
    const found = offset < 0 ? -1 : text.indexOf(piece, offset);
    offset = found < 0 ? -1 : found + piece.length;
  }
  return offset >= 0 && text.slice(offset).endsWith(last);
}
