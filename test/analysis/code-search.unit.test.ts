import { expect, test } from 'vitest';
import { searchCodeIn } from '../../analysis/excerpt/code-search.js';
import { NO_KNOWN_VALUES } from '../../analysis/excerpt/known-values.js';
import { MaskedSource } from '../../analysis/excerpt/masked-source.js';
import { Lines } from '../../analysis/parse/lines.js';
import { findPieces } from '../../analysis/parse/pieces.js';

const fileWith = (comparison) => `const before = 'a';\nif (${comparison}) open();\n`;

/** As an event holds it. */
function codeOf(comparison, known) {
  const text = fileWith(comparison);
  const start = text.indexOf(comparison);
  const range = { start, end: start + comparison.length };
  return new MaskedSource(new Lines(text), 'a.js', range, known, findPieces).shownSkeleton(range);
}

test.each([
  'given === key',
  'given === "Bearer " + key /* why */',
  'given === `v1,${key}`',
  'given.equals(Buffer.from([12, 34, 0xab, 78]))',
  'given.slice(0, 4096) === keys.partner2024',
  'given === { AB12CD34: key }[id]',
])('finds %s until it is gone, whatever was masked in it', (comparison) => {
  for (const known of [NO_KNOWN_VALUES, { ...NO_KNOWN_VALUES, touches: () => true }]) {
    const code = codeOf(comparison, known);
    expect(searchCodeIn('a.js', `\n\n${fileWith(comparison)}`)(code)).toBe(true);
    expect(searchCodeIn('a.js', `${fileWith('safeEqual(given, key)')}// ${comparison}`)(code)).toBe(false);
  }
});
