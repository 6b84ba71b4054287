import path from 'node:path';
import vm from 'node:vm';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUILT_IN_PATTERNS } from '../../../model/patterns/built-in.js';
import { createPatternMatcher, isOftenPublic } from '../../../model/patterns/index.js';
import { base62, hex } from '../../../model/patterns/sample-text.js';
import { ROOT } from '../../support/project.js';

const find = createPatternMatcher({});
const GITHUB_TOKEN = `ghp_${base62(36)}`;

test.each([
  '',
  'getSymbolOfDeclarationFromContextualType',
  '/home/ada/shop/node_modules/@scope/key-store/dist/index.js',
  'file:///home/ada/shop/node_modules/@scope/pkg/index.js',
  'C:\\Users\\ada\\shop\\src\\npm_config.ts',
  'https://shop.example/orders?page=2',
  `sha512-${base62(86)}==`,
  'application/x-www-form-urlencoded',
])('passes over %j', (text) => {
  expect(find(text)).toBeUndefined();
});

test('passes over UUIDs, hashes and random identifiers', () => {
  const bytes = fc.uint8Array({ minLength: 16, maxLength: 64 }).map((array) => Buffer.from(array));
  const publicText = fc.oneof(
    fc.uuid(),
    fc.ulid(),
    bytes.map((buffer) => buffer.toString('hex')),
  );
  fc.assert(
    fc.property(publicText, (text) => void expect(find(text)).toBeUndefined()),
    { seed: 208, numRuns: 500 },
  );
});

test.each([`x${GITHUB_TOKEN}`, `x_${GITHUB_TOKEN}`, `x-${GITHUB_TOKEN}`, `${GITHUB_TOKEN}_x`])(
  'does not find a token inside a longer word (%#)',
  (text) => expect(find(text)).toBeUndefined(),
);

test('goes on past a look-alike, and gives the leftmost token each time it is asked', () => {
  const text = `ghp_short SK${hex(32)} ${GITHUB_TOKEN}`;
  const expected = { id: 'twilio-api-key', start: 10, end: 44 };
  expect([find(text), find(text)]).toMatchObject([expected, expected]);
});

test('finds a token after a megabyte of markers', () => {
  const markers = BUILT_IN_PATTERNS.flatMap((pattern) => pattern.markers).join(' ');
  const noise = ''.padEnd(2 ** 20, `${markers} `);
  expect(find(`${noise} ${GITHUB_TOKEN}`)).toMatchObject({ id: 'github-personal-token', start: noise.length + 1 });
});

test('tries a configured pattern on text of any length, before the built-in ones', () => {
  const findOwn = createPatternMatcher({ pin: 'pin\\d{2}', ours: '^ghp_' });
  expect(findOwn('a pin42')).toEqual({ id: 'pin', description: 'a match of the pattern "pin"', start: 2, end: 7 });
  expect(findOwn(GITHUB_TOKEN)?.id).toBe('ours');
  expect(findOwn(`SK${hex(32)}`)?.id).toBe('twilio-api-key');
  expect(findOwn('pin4')).toBeUndefined();
});

test('tells the formats that are often public from those that never are', () => {
  const publicIds = [`SK${hex(32)}`, `AIza${base62(35)}`, `key-${hex(32)}`, [32, 8, 8].map(hex).join('-')];
  expect(publicIds.map((text) => isOftenPublic(find(text).id))).toEqual([true, true, true, true]);
  expect([find(GITHUB_TOKEN).id, 'acme-key'].filter(isOftenPublic)).toEqual([]);
});

test('does not count an empty match', () => {
  expect(createPatternMatcher({ loose: 'x*' })('abc')).toBeUndefined();
});

test('needs nothing but ECMAScript', () => {
  const entryPoints = [path.join(ROOT, 'model/patterns/index.ts')];
  const [bundle] = buildSync({ entryPoints, bundle: true, write: false, globalName: 'patterns' }).outputFiles;
  const findBare = vm.runInNewContext(`${bundle.text}; patterns.createPatternMatcher({})`);
  const found = BUILT_IN_PATTERNS.map(({ samples }) => findBare(samples().match[0])?.id);
  expect(found).toEqual(BUILT_IN_PATTERNS.map(({ id }) => id));
});
