import path from 'node:path';
import vm from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HELPER_FUNCTIONS, helperText } from '../../../analysis/edits/helper/helper-text.js';
import * as compare from '../../../compare/index.js';
import { createProject, ROOT } from '../../support/project.js';
import { mend, unmarked } from './support.js';

/** In a realm that has nothing but the language, and whose Uint8Array is not ours. */
const { safeEqual } = vm.runInNewContext(
  `const exports = {};${helperText(HELPER_FUNCTIONS, { syntax: 'require' })};exports`,
);

test('agrees with eqtrace/compare, in a realm without Node', () => {
  const bytes = fc.uint8Array({ max: 1, maxLength: 3 });
  const other = fc.constantFrom(
    undefined,
    null,
    0,
    1,
    true,
    [],
    ['a'],
    new Uint16Array(1),
    new DataView(new ArrayBuffer(1)),
  );
  const forged = fc.constant({ [Symbol.toStringTag]: 'Uint8Array', length: 0 });
  const text = fc.string({ unit: fc.constantFrom('a', '\0', '\ud800', '\udc00'), maxLength: 3 });
  for (const value of [
    fc.oneof(text, other),
    fc.oneof(
      bytes,
      bytes.map((each) => Buffer.from(each)),
      other,
      forged,
    ),
  ]) {
    fc.assert(
      fc.property(value, value, (a, b) => safeEqual(a, b) === compare.safeEqual(a, b)),
      { numRuns: 2000 },
    );
  }
});

test('sees a difference in any position, at and around the ends of its blocks', () => {
  for (const length of [1, 127, 128, 129, 256, 257]) {
    const secret = Buffer.alloc(length, 'a');
    for (const convert of [String, (same) => same]) {
      const accepted = [...secret.keys()].filter((at) => safeEqual(convert(secret), convert(secret.with(at, 0))));
      expect([accepted, safeEqual(convert(secret), convert(Buffer.from(secret)))]).toEqual([[], true]);
    }
  }
});

test('a string against bytes is a mismatch, as it was for ===, and no exception', () => {
  expect([safeEqual('a', Buffer.from('a')), safeEqual(Buffer.alloc(0), '')]).toEqual([false, false]);
});

/** Each is the two parameters' types, and a body that relies on what the comparison tells the compiler. */
const NARROWINGS = [
  ['string | string[] | undefined', 'string', 'if («a !== b») return 0; return a.charCodeAt(0);'],
  ['string', 'string | null', 'if («a !== b») return 0; return b.length;'],
  ['unknown', 'string', 'return «a === b» ? a.length : 0;'],
  ['string', 'unknown', 'return «a === b» ? b.length : 0;'],
  ['string', 'string', 'if («a !== b») return a.length + b.length; let c = b; c = "other"; return c.length;'],
  ['string | undefined', 'string', 'if («a === b») return 0; return a === undefined ? 0 : a.length;'],
  ['string | null', 'string | undefined', 'if («a !== b») return 0; return a.length;'],
  ['string | undefined', 'string | string[]', 'if («a !== b») return 0; return b.charCodeAt(0);'],
  ['any', 'string | undefined', 'if («a !== b») return a.anything; return parseInt(a);'],
  ['string', 'any', 'if («a !== b») return b.anything; return parseInt(b);'],
  ['{ id: number; token: string } | undefined', 'string', 'if («a?.token !== b») return 0; return a.id;'],
  ['"one" | "two"', 'string', 'if («b !== a») return a.length; return { one: 1, two: 2 }[a];'],
  ['string | undefined', 'string', 'if (!«a?.startsWith(b)») return 0; return a.length;'],
  ['{ keys: readonly string[] } | null', 'string', 'return «a?.keys.includes(b)» ? a.keys.length : 0;'],
];

test('mended code keeps its narrowing under the strictest settings, in TypeScript and in checked JavaScript', async () => {
  const sources = {
    ts: NARROWINGS.map(([a, b, body], n) => `export function f${n}(a: ${a}, b: ${b}): number { ${body} }\n`).join(''),
    js: NARROWINGS.map(
      ([a, b, body], n) =>
        `/** @param {${a}} a @param {${b}} b @returns {number} */\nexport function f${n}(a, b) { ${body} }\n`,
    ).join(''),
  };
  const files = Object.entries(sources).flatMap(([language, body]) => {
    const source = `// @ts-check\n${body}`;
    const mended = (supply) => mend(source, { file: `a.${language}`, supply });
    expect(mended().advice).toEqual([]);
    return [
      [`${language}/before.${language}`, unmarked(source)],
      [`${language}/importing.${language}`, mended().text],
      [`${language}/inline.${language}`, mended({ names: {} }).text],
      [
        `${language}/safe-equal.${language}`,
        helperText(HELPER_FUNCTIONS, { typescript: language === 'ts', syntax: 'import' }),
      ],
    ];
  });
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    checkJs: true,
    declaration: true,
    outDir: 'out',
    lib: ['es2015', 'es2016'],
    types: [],
  };
  const project = createProject({
    ...Object.fromEntries(files),
    'tsconfig.json': { compilerOptions, include: ['ts', 'js'] },
    'tsconfig.stricter.json': {
      compilerOptions: {
        ...compilerOptions,
        noUncheckedIndexedAccess: true,
        exactOptionalPropertyTypes: true,
        lib: ['es5'],
      },
      files: ['ts/safe-equal.ts'],
    },
  });
  const tsc = [process.execPath, path.join(ROOT, 'node_modules/typescript/bin/tsc')];
  expect(await project.exec(tsc)).toMatchObject({ stdout: '', status: 0 });
  expect(await project.exec([...tsc, '-p', 'tsconfig.stricter.json'])).toMatchObject({ stdout: '', status: 0 });
});
