/** Takes the place of same-content.ts where there is no `node:crypto`. */
import { paddedBytes, type Comparable } from './operands.js';

function unitAt(value: Comparable, index: number): number {
  // Starts again at the end, since a read beyond it would take a slower path.
  const place = index % value.length;
  return typeof value === 'string' ? value.charCodeAt(place) : (value[place] as number);
}

export function sameContent(a: Comparable, b: Comparable): boolean {
  const units = paddedBytes(a, b) / (typeof a === 'string' ? 2 : 1);
  let difference = a.length ^ b.length;
  for (let index = 0; index < units; index++) difference |= unitAt(a, index) ^ unitAt(b, index);
  return difference === 0;
}
