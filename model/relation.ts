/** How two values stand to each other. */
import type { Relation } from './events.js';

const MIN_SIMILAR_LENGTH = 16;

function commonEnds(a: string, b: string): number {
  const limit = Math.min(a.length, b.length);
  let start = 0;
  let end = 0;
  while (start < limit && a[start] === b[start]) start++;
  while (start + end < limit && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return start + end;
}

export function relationOf(a: string, b: string): Relation {
  if (a === b) return 'equal';
  if (a.length > b.length ? a.includes(b) : b.includes(a)) return 'contains';
  const isSameShape = a.length === b.length && a.length >= MIN_SIMILAR_LENGTH;
  return isSameShape || commonEnds(a, b) * 2 >= Math.max(a.length, b.length) ? 'similar' : 'different';
}
