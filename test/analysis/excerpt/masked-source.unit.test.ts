import { expect, test } from 'vitest';
import { NO_KNOWN_VALUES } from '../../../analysis/excerpt/known-values.js';
import { MaskedSource } from '../../../analysis/excerpt/masked-source.js';
import { Lines } from '../../../analysis/parse/lines.js';
import { findPieces } from '../../../analysis/parse/pieces.js';

const whole = (text) => ({ start: 0, end: text.length });
const sourceOf = (text, known = NO_KNOWN_VALUES) =>
  new MaskedSource(new Lines(text), 'a.ts', { start: 0, end: 0 }, known, findPieces);
const shown = (text, known) => sourceOf(text, known).show(whole(text));

test.for([
  ['a(); // curl -u admin:hunter', 'a(); // •••'],
  ['a(/* old */ b);', 'a(/* ••• */ b);'],
  ['/**\n * Was swordfish.\n *\n * @label secret\n */', '/**\n * •••\n *\n * @label secret\n */'],
  ['// eqtrace-ignore: only swordfish', '// eqtrace-ignore: •••'],
  ['#!/usr/bin/env -S KEY=swordfish node', '#!•••'],
  ['Buffer.from([0x5a, 0x51, 0xde, 0xad])', 'Buffer.from([•••])'],
  ['Int8Array.of(90, -81, 22, 7)', 'Int8Array.of(•••)'],
  ['[\n  90, 81, // head\n  22,\n  7,\n]', '[\n  •••, // •••\n  •••\n  •••,\n]'],
  ['k = { 0: 90, 1: 81 }', 'k = { ••• }'],
  ['key[0] = 90; key[1] = 0x51;', 'key[0] = •••; key[1] = •••;'],
  ['k = 918273645546372819n + 0xdeadbeefn + 0b10110 + 1_234_567 + 4711', 'k = ••• + ••• + ••• + ••• + •••'],
  [`k = '!@#$%^&*'`, `k = '•••'`],
  [`k = 'x-quince-zebra'`, `k = '•••'`],
  [`throw new Error('the password is swordfish')`, `throw new Error('•••')`],
  [`console.log('log in with Summer2024!')`, `console.log('•••')`],
  [`console.log('use super-secret')`, `console.log('•••')`],
  [`password = 'admin'; log('the default is admin')`, `password = '•••'; log('•••')`],
  [`partners.get('open-door'); keys['open-door']`, `partners.get('•••'); keys['•••']`],
  [`config.get('api.key', 'open-door')`, `config.get('api.key', '•••')`],
  [`import a from 'https://ann:pw4Zq81@example.com/a.js'`, `import a from '•••'`],
  ['users = { Plum42: 1, kdjfHGTYqpwoeiMNBV: 2 }', 'users = { •••: 1, •••: 2 }'],
])('%j is shown as %j', ([text, expected]) => {
  expect(shown(text)).toBe(expected);
});

test.for([
  `res.status(401).send('Invalid signature!')`,
  `throw new Error("The x-api-key header wasn't sent, or API_KEY is not set.")`,
  `const parcel = 1; throw new Error('Unknown parcel')`,
  `createHmac('sha256', key).digest('hex').slice(0, 43).split(', ')`,
  `pbkdf2(a, b, 100, 32); x & 0xff; y > 0n; t * 0.5`,
  `config.get('api.key'); this.configService.getOrThrow<string>('ACME_WEBHOOK_SECRET')`,
  `req.headers['x-api-key']; req.get('Stripe-Signature'); c.req.header('Acme-Token'); url.searchParams.get('token')`,
  `app.post('/webhooks/github', require('./p12-files.js'))`,
  `options = { address2: a, sha256Digest: b, MAX_AGE: c, getHTTPHeader: d }`,
])('%j is shown as it is', (text) => {
  expect(shown(text)).toBe(text);
});

test('the name of a setting or header is shown even when a secret is part of it', () => {
  const known = { touches: (text) => text.includes('key') || text.includes('zebra'), hide: (text) => text };
  expect(shown(`config.get('api.key'), headers['x-api-key'], headers['zebra']`, known)).toBe(
    `config.get('api.key'), headers['x-api-key'], headers['•••']`,
  );
});

test('the skeleton keeps the numbers that ids have always held, and what is shown of it does not', () => {
  const text = `a.slice(7, 4711).equals(from([0x5a, 1, 4711, 2], 'hex', 99999n))`;
  expect(sourceOf(text).skeleton(whole(text))).toBe(`a.slice(7, ).equals(from([0x5a, 1, , 2], '', 99999n))`);
  expect(sourceOf(text).shownSkeleton(whole(text))).toBe(`a.slice(7, ).equals(from([], '', ))`);
});

test('a reason keeps its words, and loses what could be a password or is data in the file', () => {
  const source = sourceOf(`login('swordfish')`);
  expect(source.showReason('a throwaway fixture, see SEC-142')).toBe('a throwaway fixture, see SEC-142');
  expect(source.showReason('only ever swordfish or Summer2024!')).toBe('only ever ••• or •••');
});

test("CoffeeScript's comments lose their text too", () => {
  const text = `###\nswordfish\n###\nok = "#{a}" is b # it's swordfish`;
  const source = new MaskedSource(new Lines(text), 'a.coffee', whole(''), NO_KNOWN_VALUES, findPieces);
  expect(source.show(whole(text))).toBe('•••\n•••\n•••\nok = "•••" is b •••');
});
