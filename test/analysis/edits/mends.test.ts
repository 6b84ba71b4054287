import { describe, expect, test } from 'vitest';
import { CAVEATS } from '../../../analysis/edits/mends/caveats.js';
import { mend, mendBody, unmarked } from './support.js';

const CRYPTO = "const { timingSafeEqual } = require('node:crypto');\n";
const check = (remedy, more) => ({ remedy, method: 'constant-time', types: ['bytes', 'bytes'], ...more });

describe('a change of meaning is named', () => {
  test.each([
    ['«guess === key»', [CAVEATS.otherTypes]],
    ['«guess == key»', [CAVEATS.otherTypes, CAVEATS.coercion]],
    ['«guess?.trim() === key»', [CAVEATS.otherTypes]],
    ['«guess === `v1=${key}`»', []],
    ['«guess === `Bearer ${process.env.TOKEN}`»', [CAVEATS.unsetSecret]],
    ['«guess === `${process.env.PREFIX}${key}`»', []],
    ['process.env.TOKEN && «guess === `Bearer ${process.env.TOKEN}`»', []],
    ['«guess.localeCompare(key)» === 0', [CAVEATS.locale]],
    ['«key.startsWith(guess)»', [CAVEATS.searchTypes, CAVEATS.partOfSecret]],
    ['«guess.startsWith(key)»', [CAVEATS.searchTypes]],
  ])('%s', (written, caveats) => {
    expect(mendBody(`return ${written};`, { method: 'search' }).caveats).toEqual(caveats);
  });

  test('and is real', () => {
    const { before, after } = mendBody('return «guess == key»;');
    for (const given of [[], ['7', 7], ['key', ['key']]])
      expect([before(...given), after(...given)]).toEqual([true, false]);
  });
});

test('== of bytes and a string compares their text, and missing bytes are not "undefined"', () => {
  const { body, after } = mendBody('return «guess == key»;', { types: ['bytes', 'string'] });
  expect(body).toBe('return safeEqual(guess, key?.toString());');
  expect([after(Buffer.from('k'), 'k'), after(undefined, 'undefined')]).toEqual([true, false]);
});

test('?. still spares an argument that needs the same value', () => {
  const { body, after } = mendBody('return !«key?.list.includes(key.pick(guess))»;');
  expect(body).toBe('return !(key != null && safeIncludes(key?.list, key.pick(guess)));');
  expect([after(undefined, 'a'), after({ list: ['a'], pick: String }, 'a')]).toEqual([true, false]);
});

describe('what is not certain is left as it is, with advice', () => {
  test.each([
    ['for (const i in key) if («key[i] !== guess[i]») return false;', { method: 'loop' }, 'whole loop'],
    ['switch (guess) { case «key»: return true; }', { operator: 'switch' }, 'Switch on true'],
    ['return «same(key, guess)»;', { method: 'labelled' }, 'inside the function'],
    ['return «guess.startsWith(key, 7)»;', {}, 'Cut out the part'],
    ['return «guess.includes(key)»;', { types: ['bytes', 'bytes'] }, 'Cut out the bytes'],
    ['return «Buffer.compare(key, guess)» < 0;', {}, 'gives an order'],
    ['return «key.equals(guess)»;', {}, 'If both sides are strings'],
    ['return «isDeepStrictEqual(key, guess)»;', {}, 'other fields'],
    ['const code = parseInt(guess, 10);\nreturn «code === key»;', {}, 'can be a number'],
    ['return «key?.includes(guess)» ?? true;', {}, 'can give undefined'],
    ['return «key?.indexOf(guess)» !== -1;', {}, 'can give undefined'],
    ['return «guess ===» key;', {}, 'exact extent'],
    ["return «timingSafeEqual(Buffer.from(guess, 'hex'), key)»;", check('compare-strings'), 'as strings'],
    ['return «timingSafeEqual(key, guess)»;', check('replace-check'), 'whole values'],
    [
      'if (key.length === guess.length && !«timingSafeEqual(key, guess)») throw 1;',
      check('replace-check'),
      'Remove the test',
    ],
    [
      'return «timingSafeEqual(Buffer.from(guess.padEnd(9)), Buffer.from(fit(key)))»;',
      check('replace-check'),
      'whole values',
    ],
    [
      'return «timingSafeEqual(Buffer.from(guess.slice(0, 8)), Buffer.from(key.slice(0, 8)))»;',
      check('replace-check'),
      'whole values',
    ],
    ['let d = 0;\nfor (const i in guess) d |= «guess[i] ^ key[i]»;', check('replace-check'), 'its loop'],
    ['return «timingSafeEqual(key, guess)»;', check('hide-length'), 'check of the lengths'],
    ['«timingSafeEqual(key, guess)»;', check('use-result'), 'Test its result'],
    ['try { «timingSafeEqual(key, guess)»; } catch { log(); }', check('use-result'), 'Test its result'],
    ['try { «bcrypt.compare(key, guess)»; } catch { return 401; }', check('use-result'), 'Test its result'],
    ['return «verify(key, guess)» ? 1 : 0;', check('await-result'), 'async function'],
    ['async:const ok = «verify(key, guess)»;\nok.catch(log);\nreturn !ok;', check('await-result'), 'async function'],
    ['return «timingSafeEqual(guess, guess)»;', check('compare-other'), 'same value'],
    ['return «safeEqual(guess, key)»;', check('require-secret'), 'while the secret is unset'],
  ])('%s', (written, options, advice) => {
    const result = mendBody(written, options);
    expect(result.advice).toEqual([expect.stringContaining(advice)]);
    expect(result.body).toBe(unmarked(written).replace('async:', ''));
  });
});

describe('a faulty check refuses what it let in, and still takes the secret', () => {
  const PAD = 'const pad = (text) => Buffer.from(text.padEnd(8));\n';
  const FIT =
    '/** Fits. */\nfunction fit(text) {\n  const out = Buffer.alloc(8);\n  Buffer.from(text).copy(out);\n  return out;\n}\n';
  const WHOLE = 'return safeEqual(Buffer.from(guess), Buffer.from(key));';
  test.each([
    [
      'compare-strings',
      "return «timingSafeEqual(Buffer.from(guess, 'hex'), Buffer.from(key, 'hex'))»;",
      'return safeEqual(guess, key);',
      'abcdzz',
    ],
    [
      'compare-strings',
      "const a = Buffer.from(guess, 'hex');\nconst b = Buffer.from(key, 'hex');\nif (a.length !== b.length) return false;\nreturn «timingSafeEqual(a, b)»;",
      "const a = Buffer.from(guess, 'utf16le');\nconst b = Buffer.from(key, 'utf16le');\nreturn safeEqual(a, b);",
      'abcdzz',
    ],
    ['replace-check', 'return «timingSafeEqual(pad(guess), pad(key))»;', WHOLE, 'abcd ', PAD],
    ['replace-check', 'return «timingSafeEqual(fit(guess), fit(key))»;', WHOLE, 'abcd\0', FIT],
    ['replace-check', 'return «timingSafeEqual(Buffer.alloc(8, guess), Buffer.alloc(8, key))»;', WHOLE, 'abcdabcd'],
    [
      'replace-check',
      'return «timingSafeEqual(Buffer.from(guess), Buffer.from(key.slice(0, guess.length)))»;',
      WHOLE,
      'ab',
    ],
    [
      'replace-check',
      'return «timingSafeEqual(Buffer.concat([Buffer.from(guess)], 8), Buffer.concat([Buffer.from(key)], 8))»;',
      WHOLE,
      'abcd\0',
    ],
    [
      'replace-check',
      "const size = Math.max(key.length, guess.length);\nconst a = Buffer.from(guess.padEnd(size, '0'));\nconst b = Buffer.from(key.padEnd(size, '0').slice(0, size));\nreturn «timingSafeEqual(a, b)»;",
      'const a = Buffer.from(guess);\nconst b = Buffer.from(key);\nreturn safeEqual(a, b);',
      'abcd00',
    ],
    [
      'replace-check',
      "const a = Buffer.alloc(key.length);\na.write(guess, 0, 'utf8');\nreturn «timingSafeEqual(a, Buffer.from(key))»;",
      "const a = Buffer.from(guess, 'utf8');\nreturn safeEqual(a, Buffer.from(key));",
      'abcdef',
    ],
  ])('%s: %s', (remedy, written, mended, wrong, top = '') => {
    const { text, body, before, after } = mendBody(written, check(remedy), CRYPTO + top);
    expect(body).toBe(mended);
    expect(text).toMatch(/^const \{ safeEqual \} = require\('.\/safe-equal'\);\nmodule.exports/);
    expect([before('abcd', wrong), after('abcd', wrong), after('abcd', 'abcd')]).toEqual([true, false, true]);
  });

  test.each([
    [
      'use-result',
      'try {\n«timingSafeEqual(Buffer.from(key), Buffer.from(guess))»;\n} catch {\nreturn false;\n}\nreturn true;',
      "if (!timingSafeEqual(Buffer.from(key), Buffer.from(guess))) throw new Error('The values do not match.');",
    ],
    [
      'await-result',
      'async:const verify = async () => key === guess;\nreturn !!«verify()»;',
      'return !!(await verify());',
    ],
    [
      'await-result',
      'async:const verify = async () => key === guess;\nconst ok = «verify()»;\nreturn !!ok;',
      'ok = await verify();',
    ],
    [
      'compare-other',
      'return guess.length === key.length && «timingSafeEqual(Buffer.from(guess), Buffer.from(guess))»;',
      'timingSafeEqual(Buffer.from(guess), Buffer.from(key))',
    ],
  ])('%s: %s', async (remedy, written, mended) => {
    const { body, before, after } = mendBody(written, check(remedy), CRYPTO);
    expect(body).toContain(mended);
    expect(await Promise.all([before('ab', 'xy'), after('ab', 'xy'), after('ab', 'ab')])).toEqual([true, false, true]);
  });

  test.each([
    [
      'return !(«guess !== `Bearer ${key.env.TOKEN}`»);',
      '!(!key.env.TOKEN || !safeEqual(guess, `Bearer ${key.env.TOKEN}`))',
    ],
    [
      "return true && «guess === 'Bearer ' + key.env.TOKEN»;",
      "true && !!key.env.TOKEN && safeEqual(guess, 'Bearer ' + key.env.TOKEN)",
    ],
    [
      'const wanted = `Bearer ${key.env.TOKEN}`;\nreturn !(true && «guess != wanted»);',
      '!(true && (!key.env.TOKEN || !safeEqual(guess, wanted)))',
    ],
  ])('an unset secret, with the timing mended too: %s', (written, mended) => {
    const { body, advice, before, after } = mendBody(written, { remedy: ['constant-time', 'require-secret'] });
    expect(advice).toEqual([]);
    expect(body).toContain(mended);
    const unset = [{ env: {} }, 'Bearer undefined'];
    expect([before(...unset), after(...unset), after({ env: { TOKEN: 't' } }, 'Bearer t')]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test.each([
    'return «guess === `Bearer ${key.env.TOKEN}`»;',
    "const token = key.env.TOKEN;\nconst wanted = 'Bearer ' + token;\nreturn !(«wanted !== guess»);",
    'String(key.env.TOKEN);\nreturn «guess === `Bearer ${key.env.TOKEN}`»;',
    'return «guess.endsWith(` ${key.env.TOKEN}`)»;',
  ])('a variable in a text that nothing tests, though only the timing was reported: %s', (written) => {
    const { before, after } = mendBody(written);
    const unset = [{ env: {} }, 'Bearer undefined'];
    expect([before(...unset), after(...unset), after({ env: { TOKEN: 't' } }, 'Bearer t')]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('an unset secret in a sound check', () => {
    const { body } = mendBody('if (!«safeEqual(guess, `Bearer ${key}`)») return 401;', check('require-secret'));
    expect(body).toBe('if (!key || !safeEqual(guess, `Bearer ${key}`)) return 401;');
  });
});

test.each([
  [
    'replace-check',
    'return «timingSafeEqual(Buffer.from(guess), Buffer.from(key))»;',
    'return safeEqual(Buffer.from(guess), Buffer.from(key));',
  ],
  [
    'hide-length',
    'return «guess.length === key.length» && timingSafeEqual(Buffer.from(guess), Buffer.from(key));',
    'return safeEqual(guess, key);',
  ],
  [
    'hide-length',
    'const a = Buffer.from(guess), b = Buffer.from(key);\nreturn !(!a || «a.length !== b.length» || !timingSafeEqual(a, b));',
    'const a = Buffer.from(guess), b = Buffer.from(key);\nreturn !(!a || !safeEqual(a, b));',
  ],
])('a check that minds the lengths takes any: %s, %s', (remedy, written, mended) => {
  const { body, after } = mendBody(written, check(remedy, { types: ['string', 'string'] }), CRYPTO);
  expect(body).toBe(mended);
  expect(['key', 'k', 'kéy'].map((guess) => after('key', guess))).toEqual([true, false, false]);
});

test.each([
  ["import { createHmac, timingSafeEqual } from 'node:crypto';", "import { createHmac } from 'node:crypto';\n"],
  ["import crypto, { timingSafeEqual } from 'node:crypto';", "import crypto from 'node:crypto';\n"],
  ["import { timingSafeEqual } from 'crypto';", ''],
  ["import { timingSafeEqual } from './polyfill.js';", "import { timingSafeEqual } from './polyfill.js';\n"],
  [
    "import { timingSafeEqual } from 'crypto';\nexport { timingSafeEqual };",
    "import { timingSafeEqual } from 'crypto';\nexport { timingSafeEqual };\n",
  ],
])('what the edit leaves unused goes, unless it may do something: %s', (top, kept) => {
  const use = 'export default (a, b) => «timingSafeEqual(Buffer.from(a), Buffer.from(b))»;';
  const { text } = mend(`${top}\n${use}`, check('compare-strings'));
  expect(text.replace("import { safeEqual } from './safe-equal';\n", '')).toBe(
    `${kept}export default (a, b) => safeEqual(a, b);`,
  );
});
