import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_PATTERNS } from '../../../model/patterns/built-in.js';
import { createPatternMatcher } from '../../../model/patterns/index.js';

const find = createPatternMatcher({});

const SURROUNDINGS = [
  ['', ''],
  ['Bearer ', ''],
  ['user:', '\n'],
  ['{"token":"', '"}'],
  ['/hook?token=', '&page=2'],
];

/** `*`, `+` and `{n,}`, outside escapes and character classes. */
const unboundedRepetitions = (source) => source.replace(/\\.|\[(?:\\.|[^\]])*\]/g, 'x').match(/[*+]|,\}/g) ?? [];

describe.each(BUILT_IN_PATTERNS)('$id', ({ id, description, markers, lead, body, samples }) => {
  const { match, noMatch } = samples();

  test('finds its samples, alone and inside other text', () => {
    for (const sample of match) {
      for (const [before, after] of SURROUNDINGS) {
        const start = before.length;
        expect(find(before + sample + after), sample).toEqual({ id, description, start, end: start + sample.length });
      }
    }
  });

  test('has a sample for each marker', () => {
    expect(markers.filter((marker) => !match.some((sample) => sample.includes(marker)))).toEqual([]);
  });

  test('leaves its look-alikes alone, as every other pattern does', () => {
    expect(noMatch).not.toEqual([]);
    expect(noMatch.filter(find)).toEqual([]);
  });

  test('bounds every repetition and repeats no group that repeats', () => {
    const source = (lead?.source ?? '') + body.source;
    expect(unboundedRepetitions(source)).toEqual([]);
    expect(source).not.toMatch(/\}[^()]*\)\{/);
  });
});

test('the check for unbounded repetition sees each form of it', () => {
  expect(unboundedRepetitions(/a*[*+\]]+\+b{2,}c{2,3}/.source)).toEqual(['*', '+', ',}']);
});

test('there are at least 30, and no id or marker is used twice', () => {
  const names = BUILT_IN_PATTERNS.flatMap(({ id, markers }) => [id, ...markers]);
  expect(BUILT_IN_PATTERNS.length).toBeGreaterThanOrEqual(30);
  expect(names).toEqual([...new Set(names)]);
});

test('docs/patterns.md lists each one with its description and markers', () => {
  const page = fs.readFileSync(new URL('../../../docs/patterns.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\| `([a-z-]+)` +\| (.*?) +\| (.*?) +\|$/gm)];
  expect(rows.map(([, id, description]) => [id, description])).toEqual(
    BUILT_IN_PATTERNS.map(({ id, description }) => [id, description]),
  );
  for (const [index, { markers }] of BUILT_IN_PATTERNS.entries()) {
    for (const marker of markers) expect(rows[index][3]).toContain(marker);
  }
});
