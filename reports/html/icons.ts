import { markup, type Markup } from './markup.js';

/** Strokes on a grid of 16 by 16. */
const PATHS = {
  origin: 'M7.2 8.8a3.1 3.1 0 1 1-4.4 4.4 3.1 3.1 0 0 1 4.4-4.4L13.5 2.5M11.5 4.5l2 2M9.5 6.5l1.4 1.4',
  guess: 'M5.5 6a2.5 2.5 0 1 1 3.6 2.2C8.4 8.6 8 9 8 9.8M8 12.5v.1',
  call: 'M5.8 3C3.2 5.6 3.2 10.4 5.8 13M10.2 3c2.6 2.6 2.6 7.4 0 10',
  comparison: 'M3.5 6h9M3.5 10h9',
  check: 'M3 8.5l3.3 3.3L13 4.5',
  alert: 'M8 3v6M8 12.5v.1',
  chevron: 'M6 3.5l4.5 4.5L6 12.5',
};

export function icon(name: keyof typeof PATHS): Markup {
  return markup`<svg class="icon icon-${name}" viewBox="0 0 16 16" width="16" height="16" aria-hidden="true"><path d="${PATHS[name]}"/></svg>`;
}
