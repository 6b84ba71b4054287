import prettier from 'prettier';
import { describe, expect, test } from 'vitest';
import { supplyWithin } from '../../../analysis/edits/mended-text.js';
import { load, mend } from './support.js';

const IMPORT = "import { safeEqual } from './safe-equal';";
const REQUIRE = "const { safeEqual } = require('./safe-equal');";
const INLINE = { supply: (tree, plan) => supplyWithin(tree, plan) ?? { names: {} } };

describe('the import goes where ▸ is, in the style of the file', () => {
  test.each([
    ['after the imports', "import a from 'a';\nimport 'b'; // why▸\n\nexport default «a === b»;\n", `\n${IMPORT}`],
    [
      'after the requires',
      "'use strict';\nconst a = require('a');▸\nexports.ok = «a === b»;\nconst c = require('c');\n",
      `\n${REQUIRE}`,
    ],
    [
      'after a hashbang and a directive',
      "#!/usr/bin/env node\n'use strict';\n▸exports.ok = «a === b»;\n",
      `${REQUIRE}\n\n`,
    ],
    [
      'above the comment of the first statement',
      '// A header.\n\n▸/** Checks. */\nexport const ok = «a === b»;\n',
      `${IMPORT}\n\n`,
    ],
    ['below a comment that must lead', '// @ts-nocheck\n▸export const ok = «a === b»;\n', `${IMPORT}\n\n`],
    [
      'with double quotes and no semicolon',
      'import a from "a"▸\nexport default «a === b»\n',
      '\nimport { safeEqual } from "./safe-equal"',
    ],
    [
      'with Flow types',
      '// @flow\n▸export default (a: ?string, b: {| c: 1 |}): boolean => «a === b»;\n',
      `${IMPORT}\n\n`,
    ],
    ['with CRLF', "import a from 'a';▸\r\nexport default «a === b»;\r\n", `\r\n${IMPORT}`],
    [
      'with var',
      "var a = require('a');▸\nexports.ok = «a === b»;\n",
      "\nvar safeEqual = require('./safe-equal').safeEqual;",
    ],
    ['closed before a bracket', '▸(function () {\n  exports.ok = «a === b»\n})()\n', `${REQUIRE}\n\n`],
    [
      'into an import of the same module',
      "import { safeIncludes▸ } from './safe-equal';\nexport default «a === b»;\n",
      ', safeEqual',
    ],
    ['nowhere, if it is there', `${IMPORT}▸\nexport default «a === b»;\n`, ''],
  ])('%s', (_, source, added) => {
    expect(mend(source.replace('▸', '')).text).toBe(source.replace('▸', added).replace('«a === b»', 'safeEqual(a, b)'));
  });
});

test.each([
  ['export const safeEqual = (a, b) => «a === b»;', 'safeEqual as constantTimeEqual', 'constantTimeEqual(a, b)'],
  [
    'exports.ok = (safeEqual, constantTimeEqual) => «a === b»;',
    'safeEqual: constantTimeEqual2',
    'constantTimeEqual2(a, b)',
  ],
  [
    `${IMPORT}\nexport default (safeEqual) => «a === b»;`,
    'safeEqual, safeEqual as constantTimeEqual',
    'constantTimeEqual(a, b)',
  ],
  ['export default [util.safeEqual, { safeEqual: 1 }, «a === b»];', '{ safeEqual }', 'safeEqual(a, b)'],
])('a name that is taken is not reused: %s', (source, binding, call) => {
  expect(mend(source).text).toContain(binding);
  expect(mend(source).text).toContain(call);
});

test('comments and line breaks inside a comparison stay', () => {
  const { text } = mend('export default «(a /* 1 */) // 2\n  !==\n  b» && «c ===\n  d»;');
  expect(text).toContain('!safeEqual(a, /* 1 */ // 2\n  b) && safeEqual(c,\n  d);');
});

describe('a file that holds its own helper', () => {
  const source = 'const safeEqual = 1;\nexports.one = (a, b) => «a === b»;\nexports.two = (a, b) => a.includes(b);\n';

  test('gains only what it lacks, also once a formatter has been over it', async () => {
    const first = await prettier.format(mend(source, INLINE).text, { parser: 'babel', semi: false, printWidth: 40 });
    const { text } = mend(first.replace('a.includes(b)', '«$&»'), INLINE);
    expect(text.match(/^function \w+/gm)).toEqual([
      'function constantTimeEqual',
      'function safeIndexOf',
      'function safeIncludes',
    ]);
    const { one, two } = load(text);
    expect([one('a', 'a'), one('a', 'b'), two(['a'], 'a'), two(['a'], 'b')]).toEqual([true, false, true, false]);
  });

  test('is not trusted once the helper has been changed', () => {
    const spoiled = mend(source, INLINE).text.replace('difference = a.length ^ b.length', 'difference = 0');
    expect(mend(spoiled.replace('a.includes(b)', '«$&»'), INLINE).text).toContain('function constantTimeEqual2');
  });

  const GUARD = "if (typeof a !== 'string' || typeof b !== 'string') return false;";
  const HASH = "const hash = (text) => createHash('sha256').update(text).digest();";
  test.each([
    [true, `${GUARD} ${HASH} return timingSafeEqual(hash(a), hash(b));`],
    [
      true,
      `${GUARD} const x = createHash('sha256').update(a).digest(), y = createHash('sha256').update(b).digest(); return timingSafeEqual(x, y);`,
    ],
    [false, `${HASH} return timingSafeEqual(hash(a), hash(b)); typeof a;`],
    [false, `${GUARD} ${HASH} return timingSafeEqual(hash(a), hash(a));`],
    [false, `${GUARD} ${HASH.replace('(text).', "(text, 'hex').")} return timingSafeEqual(hash(a), hash(b));`],
    [false, `${GUARD} return timingSafeEqual(Buffer.from(a), Buffer.from(b));`],
  ])('a home-made one is reused: %s, %s', (isSound, body) => {
    const { text } = mend(`function same(a, b) { ${body} }\nexports.ok = (c, d) => «c === d»;\n`, INLINE);
    expect(text).toContain(isSound ? '=> same(c, d)' : '=> safeEqual(c, d)');
  });
});
