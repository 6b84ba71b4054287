import fs from 'node:fs';
import fc from 'fast-check';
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

describe.each(BUILT_IN_PATTERNS)('$id', ({ id, description, markers, shape, lead, body, samples }) => {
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
    const source = [lead, shape, body].map((part) => part?.source).join('');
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

test('each one names what it was checked against', () => {
  const folder = new URL('../../../model/patterns/', import.meta.url);
  const source = fs.readdirSync(folder).map((file) => fs.readFileSync(new URL(file, folder), 'utf8'));
  const checked = [...source.join('').matchAll(/\/\/ Checked against .+\n +id: '(.+)'/g)].map(([, id]) => id);
  expect(checked.sort()).toEqual(BUILT_IN_PATTERNS.map(({ id }) => id).sort());
});

// One sample cannot show that an alphabet is too narrow, since few tokens use all of it.
const random = (bytes, encoding) =>
  fc.uint8Array({ minLength: bytes, maxLength: bytes }).map((array) => Buffer.from(array).toString(encoding));
const cut = (length) => random(length, 'base64url').map((text) => text.slice(0, length));
const json = (encoding) =>
  fc.string().map((org) => Buffer.from(JSON.stringify({ iat: 1.7e9, org })).toString(encoding));

test.each([
  ['supabase-secret', ['sb_secret_', cut(22), '_', cut(8)]],
  ['github-app-token', ['ghs_', fc.nat(), '_', json('base64url'), '.', json('base64url'), '.', cut(86)]],
  ['gemini-key', ['AQ.Ab8R', cut(46)]],
  ['square-access-token', ['EAAA', cut(60)]],
  ['mailgun-hex-key', [random(16, 'hex'), '-', random(4, 'hex'), '-', random(4, 'hex')]],
  ['bedrock-key', ['ABSK', random(95, 'base64')]],
  ['webhook-secret', ['whsec_', random(32, 'base64')]],
  [
    'sentry-organization-token',
    ['sntrys_', json('base64'), '_', random(32, 'base64').map((text) => text.slice(0, 43))],
  ],
])('finds the whole of any %s', (id, parts) => {
  const pieces = fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)));
  for (const token of fc.sample(fc.noBias(pieces), { seed: 208, numRuns: 200 }).map((each) => each.join(''))) {
    expect(find(token), token).toMatchObject({ id, start: 0, end: token.length });
  }
});

test('docs/patterns.md lists each one with its description and markers', () => {
  const page = fs.readFileSync(new URL('../../../docs/patterns.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\| `([a-z-]+)` +\| (.*?) +\| (.*?) +\|$/gm)];
  expect(rows.map(([, id, description]) => [id, description])).toEqual(
    BUILT_IN_PATTERNS.map(({ id, description }) => [id, description]),
  );
  const oftenPublic = page
    .split('### Often public')[1]
    .split('The rule')[0]
    .match(/(?<=`)[a-z-]+(?=`)/g);
  expect(oftenPublic).toEqual(BUILT_IN_PATTERNS.filter((pattern) => pattern.oftenPublic).map(({ id }) => id));
  for (const [index, { markers }] of BUILT_IN_PATTERNS.entries()) {
    for (const marker of markers) expect(rows[index][3]).toContain(marker);
  }
});
