import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { load, mend, mendBody, unmarked } from './support.js';

/** Few letters, so that values often match in whole or in part. Lone surrogates and NUL are where encodings fail. */
const unit = fc.constantFrom('a', 'b', '\0', 'é', '\ud800', '\udc00', '\ufffd');
const text = fc.oneof(fc.string({ unit, maxLength: 3 }), fc.string({ unit, minLength: 120, maxLength: 140 }));
const pair = fc.oneof(
  fc.tuple(text, text),
  fc
    .tuple(text, text, text)
    .chain(([a, b, c]) =>
      fc.constantFrom([a, a], [a, a + b], [a + b, a], [a, b + a], [a, a + a], [b + a + c + a, a], [a + b, a + c]),
    ),
);

const outcome = (run, ...given) => {
  try {
    return run(...given);
  } catch (error) {
    return error.name;
  }
};

const BYTES = { types: ['bytes', 'bytes'] };
const TOP =
  "const assert = require('node:assert');\nconst { strictEqual } = assert;\nconst util = require('node:util');\n";
const FORMS = [
  ['«guess === key»', 'safeEqual(guess, key)'],
  ['«key !== guess»', '!safeEqual(key, guess)'],
  ['«key == guess»', 'safeEqual(key, guess)'],
  ['«guess != key»', '!safeEqual(guess, key)'],
  ["«(guess || '') === (0, key)»", "safeEqual(guess || '', (0, key))"],
  ['«`a${guess}` === `a${key}`»', 'safeEqual(`a${guess}`, `a${key}`)'],
  ['[key, key].some((each) => «each === guess»)', '[key, key].some((each) => safeEqual(each, guess))'],
  ["«(«key === guess» ? key : 'a') !== guess»", "!safeEqual(safeEqual(key, guess) ? key : 'a', guess)"],
  ['«Object.is(key, guess)»', 'safeEqual(key, guess)'],
  ['«util.isDeepStrictEqual(guess, `${key}`)»', 'safeEqual(guess, `${key}`)'],
  ['«guess.startsWith(key)»', 'safeStartsWith(guess, key)'],
  ["«guess?.startsWith('a' + key)»", "safeStartsWith(guess, 'a' + key)"],
  ['«key.endsWith(guess)»', 'safeEndsWith(key, guess)'],
  ['«guess.endsWith(key)»', 'safeEndsWith(guess, key)'],
  ['«key.includes(guess)»', 'safeIncludes(key, guess)'],
  ['«key.indexOf(guess)»', 'safeIndexOf(key, guess)'],
  ['«key.lastIndexOf(guess)»', 'safeLastIndexOf(key, guess)'],
  ["«['a', key, key].includes(guess)»", "safeIncludes(['a', key, key], guess)"],
  ["«['a', key, key].indexOf(guess)»", "safeIndexOf(['a', key, key], guess)"],
  ["«['a', key, key].lastIndexOf(guess)»", "safeLastIndexOf(['a', key, key], guess)"],
  ["«assert.strictEqual(guess, key, 'no')»", "assert.ok(safeEqual(guess, key), 'no')"],
  ['«assert.notEqual(guess, key)»', 'assert.ok(!safeEqual(guess, key))'],
  ['«strictEqual(guess, key)»', 'strictEqual(safeEqual(guess, key), true)'],
  ['«key.equals(guess)»', 'safeEqual(key, guess)', BYTES],
  ['«Buffer.compare(key, guess)» === 0', 'safeEqual(key, guess)', BYTES],
  ['0 != «key.compare(guess)»', '!safeEqual(key, guess)', BYTES],
  ['!«key.compare(guess)»', 'safeEqual(key, guess)', BYTES],
  ['«key.compare(guess)» ? 1 : 2', '!safeEqual(key, guess) ? 1 : 2', BYTES],
];

describe('mended code gives the results of the code before it', () => {
  test.each(FORMS)('%s', (written, mended, options) => {
    const { body, before, after } = mendBody(`return ${written};`, options, TOP);
    expect(body).toBe(`return ${mended};`);
    const seen = new Set();
    fc.assert(
      fc.property(pair, (values) => {
        const given = options ? values.map((value) => Buffer.from(value, 'utf16le')) : values;
        seen.add(outcome(before, ...given));
        expect(outcome(after, ...given)).toBe(outcome(before, ...given));
      }),
      { numRuns: 300, examples: [[['b', 'b']], [['ab', 'ab']], [['b', 'é']]] },
    );
    expect(seen.size).toBeGreaterThan(1);
  });

  const leaf = fc
    .constantFrom('key', 'guess', "'a'", '(key + guess)', 'guess.slice(1)')
    .map((value) => `seen(${value})`);
  const gap = fc.constantFrom(' ', '', ' /* c */ ', ' // c\n', '\n  ');
  const { value: expression } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, tie('test'), tie('joined')),
    text: fc.oneof(
      { maxDepth: 2 },
      leaf,
      fc.tuple(tie('test'), leaf, leaf).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
    test: fc.oneof(
      fc
        .tuple(tie('text'), gap, fc.constantFrom('===', '!==', '==', '!='), gap, tie('text'))
        .map((parts) => `«${parts.join('')}»`),
      fc
        .tuple(
          tie('text'),
          gap,
          fc.constantFrom('startsWith', 'endsWith', 'includes', 'indexOf'),
          gap,
          tie('text'),
          gap,
        )
        .map(([a, before, name, inside, b, after]) => `«${a}${before}.${name}(${inside}${b}${after})»`),
    ),
    joined: fc
      .tuple(
        fc.constantFrom('', '!', 'typeof'),
        tie('value'),
        fc.constantFrom('&&', '||', '+', '===', ','),
        tie('value'),
      )
      .map(([prefix, a, operator, b]) => `(${prefix}(${a}) ${operator} (${b}))`),
  }));

  test('any nesting and layout, with the same order of evaluation and every comment', () => {
    fc.assert(
      fc.property(expression, fc.array(pair, { minLength: 5 }), (written, pairs) => {
        const source = `module.exports = (key, guess, seen) => {\n  return${written.startsWith('«seen') ? ' ' : ''}${written};\n};\n`;
        const { text: mended, advice } = mend(source);
        expect(advice).toEqual([]);
        expect(mended).not.toMatch(/\.(?:startsWith|endsWith|includes|indexOf)|[^=]==[^=]|!=/);
        expect(mended.match(/ c\b/g)).toEqual(source.match(/ c\b/g));
        const trace = (run, values) => {
          const order = [];
          return [run(...values, (value) => (order.push(value), value)), order];
        };
        const [before, after] = [unmarked(source), mended].map(load);
        for (const values of pairs) expect(trace(after, values)).toEqual(trace(before, values));
      }),
      { numRuns: 300 },
    );
  });
});
