import { describe, expect, test } from 'vitest';
import * as compare from '../../compare/index.js';
import { fixFor } from '../../reports/fix/index.js';
import { FOREIGN, IN_DEPENDENCY, LENGTH_NOTE, siteIn, WEBHOOK } from './support/samples.js';

const SECRET = 'open-sesame';
const GUESSES = [SECRET, 'open-sesamX', 'open', `${SECRET} tail`, `head ${SECRET}`, '\ud800'];

function fixOf(code, { type = 'string', sides = ['key', 'guess'], file = 'a.js', site, ...more } = {}) {
  const operands = sides.map((side) => ({ code: side, type, description: '' }));
  return fixFor({ ...WEBHOOK, site: siteIn(file, 1, `«${code}»`, site), operands, ...more });
}

const evaluate = (setup, code, ...given) =>
  new Function('require', 'key', 'guess', `${setup}\nreturn ${code};`)(() => compare, ...given);

describe('pasted in place with either set-up, a fix gives the results of the code that it replaces', () => {
  test.each([
    ['key !== guess', 'string'],
    ['key.equals(guess)', 'bytes'],
    ['guess?.endsWith(\n  key,\n)', 'string'],
    ['`${key}, (`.includes(guess)', 'string'],
    ["['x', key, key].lastIndexOf(guess)", 'string'],
  ])('%s', (code, type) => {
    const fix = fixOf(code, { type });
    const typed = (text) => (type === 'bytes' ? Buffer.from(text) : text);
    const results = (...source) => GUESSES.map((guess) => evaluate(...source, typed(SECRET), typed(guess)));
    expect(fix).toMatchObject({ inPlace: true, setups: [{ module: 'none' }, { module: 'eqtrace/compare' }] });
    for (const setup of fix.setups) expect(results(setup.code, fix.code)).toEqual(results('', code));
  });
});

test('a lossy check gets the strings back', () => {
  const code = "timingSafeEqual(Buffer.from(guess, 'utf8'), new TextEncoder().encode(key))";
  const fix = fixOf(code, { type: 'bytes', remedy: 'compare-strings' });
  expect(fix).toMatchObject({ code: 'safeEqual(guess, key)', inPlace: true });
});

test('says how the meaning changes', () => {
  expect(fixOf('guess == key').advice).toContain('no longer coerces');
});

test.each([
  ["guess === '•••'", "safeEqual(guess, '•••')"],
  ['guess !== `a${process.env.•••}`', '(!process.env.••• || !safeEqual(guess, `a${process.env.•••}`))'],
  ['keys.••• !== guess', '!safeEqual(keys.•••, guess)'],
  ['guess === /* ••• */ key', 'safeEqual(guess, /* ••• */ key)'],
])('a fix with a mask is never ready to paste: %s', (written, code) => {
  expect(fixOf(written)).toMatchObject({
    code,
    inPlace: false,
    advice: expect.stringContaining('your own text where •••'),
  });
});

test.each([
  ['a loop', fixOf('key[i] !== guess[i]', { method: 'loop' }), 'safeEqual(guess, key)'],
  ['a switch', fixOf('key', { operator: 'switch' }), 'case safeEqual(guess, key):'],
  ['a search from a position', fixOf('guess.startsWith(key, 7)'), 'safeEqual(guess, key)'],
  ['an order', fixOf('Buffer.compare(key, guess)'), 'safeEqual(guess, key)'],
  ['a labelled function', fixOf('sameText(guess, key)', { method: 'labelled' }), 'safeEqual(guess, key)'],
  ['a clipped side', fixOf('guess === load(…', { sides: ['load(…', 'guess'] }), 'safeEqual(guess, secret)'],
  ['a check of lengths', fixFor(LENGTH_NOTE), 'safeEqual(given, wanted)'],
  [
    'bytes that may be padded',
    fixOf('timingSafeEqual(a, Buffer.from(b))', { remedy: 'replace-check' }),
    'safeEqual(guess, secret)',
  ],
  ['a loop over one side', fixOf('guess[i] ^ key[i]', { remedy: 'replace-check' }), 'safeEqual(guess, key)'],
  ['a dropped result', fixOf('timingSafeEqual(a, b)', { remedy: 'use-result' }), 'if (!timingSafeEqual(a, b)) return'],
  ['a promise', fixOf('bcrypt.compare(a, b)', { remedy: 'await-result' }), 'if (!(await bcrypt.compare(a, b))) return'],
  ['unknown code', fixFor({ ...FOREIGN, site: { ...FOREIGN.site, file: 'user.js' } }), 'safeEqual(guess, secret)'],
])('%s gets a model to follow', (_, fix, code) => {
  expect(fix).toMatchObject({ inPlace: false, code: expect.stringContaining(code) });
});

test.each([
  ['a.js', 'commonjs', 'require('],
  ['a.js', 'module', 'import '],
  ['a.cjs', undefined, 'require('],
  ['a.mjs', undefined, 'import '],
  ['a.ts', 'commonjs', 'import '],
])('%s (%s) loads nothing, or eqtrace/compare with %s', (file, moduleKind, loader) => {
  const { setups } = fixOf('guess === key', { file, site: { moduleKind } });
  expect(setups.map(({ code }) => code.includes(loader))).toEqual([false, true]);
});

test("a dependency's patch does not need eqtrace", () => {
  expect(fixFor(IN_DEPENDENCY)).toMatchObject({
    advice: expect.stringContaining('Upgrade old-auth@1.4.2'),
    setups: [{ module: 'none' }],
  });
});

test.each([
  ['app/user.rb', 'OpenSSL.secure_compare(guess, secret)'],
  ['shop/views.py', 'hmac.compare_digest(guess.encode(), secret.encode())'],
  ['org/shop/Login.java', 'MessageDigest.isEqual(guess.getBytes(UTF_8), secret.getBytes(UTF_8))'],
])('a finding in %s gets a fix in its own language', (file, code) => {
  expect(fixFor({ ...WEBHOOK, site: { file, line: 1, column: 1 } })).toMatchObject({
    code,
    inPlace: false,
    setups: [],
  });
});
