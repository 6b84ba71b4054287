import { table } from '../../rules/support/table.js';

const TEXT = 'const expected = mac(), guess = near(expected);';
const BYTES = `const expected = mac(unique(), 'buffer'), guess = Buffer.from(near(expected.toString('hex')), 'hex');`;
const RIGHT_TEXT = 'const expected = mac(), guess = [...expected].join("");';
const RIGHT_BYTES = `const expected = mac(unique(), 'buffer'), guess = Buffer.alloc(32, expected);`;
const HELPERS = `const assert = require('node:assert'), util = require('node:util');`;

// It also accepts an empty guess, which gets a note where the source shows which side is the secret.
const IN_SECRET = 'expected.startsWith(guess)';
const ON_TEXT = [
  'guess.startsWith(expected)',
  'guess.endsWith(expected)',
  'guess.includes(expected)',
  'guess.indexOf(expected)',
  'guess.lastIndexOf(expected)',
  'guess.localeCompare(expected)',
  'guess?.trim().startsWith(expected)',
  '[unique(), expected].includes(guess)',
  '[expected].indexOf(guess)',
  '[expected].lastIndexOf(guess)',
  '[guess].includes(expected)',
  '({ list: [expected] })?.list.includes(guess)',
  '[expected].some((each) => each === guess)',
  'util.isDeepStrictEqual(guess, expected)',
  'util.isDeepStrictEqual({ id: 1, tag: guess }, { id: 1, tag: expected })',
  'assert.equal(guess, expected)',
  'assert.strictEqual(guess, expected)',
  'assert.deepStrictEqual(guess, expected)',
  'assert(guess === expected)',
];
const ON_BYTES = [
  'guess.equals(expected)',
  'expected.compare(guess)',
  'Buffer.compare(guess, expected)',
  'guess.includes(expected)',
  'guess.indexOf(expected)',
  'guess.toString() === expected.toString()',
  'guess.join() === expected.join()',
  'util.isDeepStrictEqual(guess, expected)',
  'util.isDeepStrictEqual(new Uint8Array(guess), new Uint8Array(expected))',
  'util.isDeepStrictEqual([...guess], [...expected])',
  'assert.deepEqual(guess, expected)',
];

function casesOf(calls, values, title, marker) {
  return Object.fromEntries(
    calls.map((call) => [`${call} ${title}`, `${HELPERS} ${values}\ntry { ${call}; } catch {} ${marker}`]),
  );
}

table('comparing functions', {
  valid: {
    ...casesOf([...ON_TEXT, IN_SECRET], 'const expected = unique(), guess = near(expected);', 'on ordinary text', ''),
    ...casesOf(
      ON_BYTES,
      'const expected = Buffer.from(unique()), guess = Buffer.from(unique());',
      'on ordinary bytes',
      '',
    ),
    'a search for a separator': `const separator = '.'; \`user.\${mac()}\`.lastIndexOf(separator);`,
  },
  invalid: {
    ...casesOf(ON_TEXT, TEXT, 'on text', '// error'),
    ...casesOf([IN_SECRET], TEXT, 'on text', '// error // note: broken-compare'),
    ...casesOf([...ON_TEXT, IN_SECRET], RIGHT_TEXT, 'on the right text', '// error'),
    ...casesOf(ON_BYTES, BYTES, 'on bytes', '// error'),
    ...casesOf(ON_BYTES, RIGHT_BYTES, 'on the right bytes', '// error'),
    'bytes filled with write': `const text = mac(), [a, b] = [Buffer.alloc(100), Buffer.alloc(100)];
      a.write(text); b.write(near(text));
      a.equals(b); // error`,
  },
});
