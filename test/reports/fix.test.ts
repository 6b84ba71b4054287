import assert from 'node:assert';
import crypto from 'node:crypto';
import path from 'node:path';
import util from 'node:util';
import { describe, expect, test } from 'vitest';
import * as compare from '../../compare/index.js';
import { fixFor } from '../../reports/fix/index.js';
import { createProject, ROOT } from '../support/project.js';
import { FOREIGN, IN_DEPENDENCY, LENGTH_NOTE, siteIn, WEBHOOK } from './support/samples.js';

const SECRET = 'open-sesame';
const GUESSES = [SECRET, 'open-sesamX', 'open', `${SECRET} tail`, `head ${SECRET}`, `${SECRET}${SECRET}`, '\ud800'];
const MODULES = { 'eqtrace/compare': compare, 'node:crypto': crypto };

function fixOf(code, operator, { type = 'string', sides = ['key', 'guess'], file = 'a.js', site, ...more } = {}) {
  return fixFor({
    ...WEBHOOK,
    site: siteIn(file, 1, `«${code}»`, site),
    operator,
    operands: sides.map((side) => ({ code: side, type, description: '' })),
    ...more,
  });
}

function outcome(setup, code, key, guess) {
  const run = new Function('require', 'assert', 'util', 'key', 'guess', `${setup}\nreturn ${code};`);
  try {
    return run((name) => MODULES[name], assert, util, key, guess);
  } catch (error) {
    return error.name;
  }
}

describe('pasted in place, a fix gives the results of the code that it replaces', () => {
  test.each([
    ['guess === key', '===', 'string'],
    ['key !== guess', '!==', 'string'],
    ['key == guess', '==', 'string'],
    ['guess != key', '!=', 'string'],
    ['Object.is(key, guess)', 'Object.is', 'string'],
    ['util.isDeepStrictEqual(guess, key)', 'isDeepStrictEqual', 'bytes'],
    ['key.equals(guess)', 'equals', 'bytes'],
    ['guess?.startsWith(key)', 'startsWith', 'string'],
    ['key.startsWith(guess)', 'startsWith', 'string'],
    ["guess?.startsWith('head ' + key)", 'startsWith', 'string'],
    ['guess?.endsWith(\n  key,\n)', 'endsWith', 'string'],
    ['key.includes(guess)', 'includes', 'string'],
    ['`${key}, (`.includes(guess)', 'includes', 'string'],
    ["['x', key, key].includes(guess)", 'includes', 'string'],
    ["['x', key, key].indexOf(guess)", 'indexOf', 'string'],
    ["['x', key, key].lastIndexOf(guess)", 'lastIndexOf', 'string'],
    ['String(guess).lastIndexOf(key)', 'lastIndexOf', 'string'],
    ["assert.strictEqual(guess, key, 'no, sorry')", 'assert.strictEqual', 'string'],
    ['assert.notEqual(guess, key)', 'assert.notEqual', 'string'],
  ])('%s', (code, operator, type) => {
    const fix = fixOf(code, operator, { type });
    const typed = (text) => (type === 'bytes' ? Buffer.from(text) : text);
    const inputs = [...GUESSES.map(typed), ...(type === 'string' ? [undefined] : [])];
    expect(fix.inPlace).toBe(true);
    for (const setup of fix.setups) {
      const results = (...source) => inputs.map((guess) => outcome(...source, typed(SECRET), guess) ?? false);
      expect(results(setup.code, fix.code)).toEqual(results('', code));
    }
  });

  test.each([
    ['key.compare(guess)', 'bytes'],
    ['Buffer.compare(key, guess)', 'bytes'],
    ['key.localeCompare(guess)', 'string'],
  ])('%s, as far as zero goes', (code, type) => {
    const fix = fixOf(code, 'compare', { type });
    const typed = (text) => (type === 'bytes' ? Buffer.from(text) : text);
    for (const setup of fix.setups) {
      const zeros = GUESSES.map((guess) => outcome(setup.code, `${fix.code} === 0`, typed(SECRET), typed(guess)));
      expect(zeros).toEqual(GUESSES.map((guess) => guess === SECRET));
    }
  });
});

test('a lossy check gets the strings back, and tells lone surrogates apart', () => {
  const code = "timingSafeEqual(Buffer.from(guess, 'utf8'), new TextEncoder().encode(key))";
  const fix = fixOf(code, 'timingSafeEqual', { type: 'bytes', rule: 'lossy-compare' });
  expect(fix).toMatchObject({ code: 'safeEqual(guess, key)', inPlace: true });
  for (const setup of fix.setups) {
    expect(outcome(setup.code, fix.code, '\udc69', '\udc6a')).toBe(false);
    expect(outcome(setup.code, fix.code, '\udc69', '\udc69')).toBe(true);
  }
});

test('keeps the order of the sides, also when one is part of the other', () => {
  const sides = ['user.token', 'token'];
  expect(fixOf('user.token === token', '===', { sides }).code).toBe('safeEqual(user.token, token)');
  expect(fixOf('token === user.token', '===', { sides }).code).toBe('safeEqual(token, user.token)');
});

test('bytes against a string become two strings', () => {
  const operands = [
    { code: 'key', type: 'bytes' },
    { code: 'guess', type: 'string' },
  ];
  expect(fixOf('guess == key', '==', { operands }).code).toBe('safeEqual(guess, String(key))');
  expect(fixOf('key.includes(guess)', 'includes', { operands })).toMatchObject({
    code: 'safeEqual(String(key), guess)',
    inPlace: false,
  });
});

test('asks for a masked literal to be put back', () => {
  const fix = fixOf("guess === '•••'", '===', { sides: ["'•••'", 'guess'] });
  expect(fix.code).toBe("safeEqual(guess, '•••')");
  expect(fix.advice).toContain('Put your own literal back');
});

test.each([
  ['a loop', fixOf('key[i] !== guess[i]', 'an early-exit loop'), 'safeEqual(key, guess)'],
  ['a switch', fixOf('case key', 'switch'), 'case safeEqual(guess, key):'],
  ['a search from a position', fixOf('guess.startsWith(key, 7)', 'startsWith'), 'safeEqual(guess, key)'],
  ['a labelled function', fixOf('sameText(guess, key)', 'sameText()'), 'safeEqual(guess, key)'],
  ['a clipped side', fixOf('guess === load(…', '===', { sides: ['load(…', 'guess'] }), 'safeEqual(guess, secret)'],
  ['a check of lengths', fixFor(LENGTH_NOTE), 'safeEqual(given, wanted)'],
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
])('%s (%s) loads with %s', (file, moduleKind, loader) => {
  const { setups } = fixOf('guess === key', '===', { file, site: { moduleKind } });
  expect(setups.map(({ code }) => code.includes(loader))).toEqual([true, true]);
});

test("a dependency's patch does not need eqtrace", () => {
  expect(fixFor(IN_DEPENDENCY)).toMatchObject({
    advice: expect.stringContaining('Upgrade old-auth@1.4.2'),
    setups: [{ module: 'node:crypto' }],
  });
});

test('the TypeScript forms pass the strict compiler', async () => {
  const forms = [
    ['guess === key', '===', 'string', 'string | undefined'],
    ['[key].includes(guess)', 'includes', 'string', 'string'],
    ['key.endsWith(guess)', 'endsWith', 'string', 'string'],
    ['key.equals(guess)', 'equals', 'bytes', 'Buffer'],
  ];
  const files = forms.map(([code, operator, type, annotation], index) => {
    const fix = fixOf(code, operator, { type, file: 'a.ts' });
    const check = `export const check = (key: ${annotation}, guess: ${annotation}): boolean => ${fix.code};`;
    return [
      `form${index}.ts`,
      `import crypto, { timingSafeEqual } from 'node:crypto';\n${fix.setups[1].code}\n${check}`,
    ];
  });
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    lib: ['es2022'],
    types: ['node'],
  };
  const project = createProject({ ...Object.fromEntries(files), 'tsconfig.json': { compilerOptions } });
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(await project.exec([process.execPath, tsc])).toMatchObject({ stdout: '', status: 0 });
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
