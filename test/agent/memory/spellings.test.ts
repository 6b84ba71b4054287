import fc from 'fast-check';
import { table } from '../../rules/support/table.js';

const SEED = 208;

/** Each takes `value`, a string or bytes, to a string. */
const ENCODINGS = {
  hex: `Buffer.from(value).toString('hex')`,
  'upper-case hex': `Buffer.from(value).toString('hex').toUpperCase()`,
  base64: `Buffer.from(value).toString('base64')`,
  base64url: `Buffer.from(value).toString('base64url')`,
};
/** What may happen to the text last, after which it cannot be decoded as a whole. */
const ENDINGS = {
  'as it is': 'value',
  'as bytes': 'Buffer.from(value)',
  'after a scheme': `'Bearer ' + value`,
  'between other fields': `'t=1700000000,v1=' + value + ',v0=none'`,
  'cut at the end': 'value.slice(0, Math.ceil(value.length * 0.75))',
  'cut at the start': 'value.slice(Math.floor(value.length / 4))',
};

const origin = fc.oneof(
  fc.constant(`mac(unique(), 'buffer')`),
  fc
    .string({ minLength: 4, maxLength: 40, unit: 'grapheme' })
    .map((text) => `keyFor(unique(12) + ${JSON.stringify(text)})`),
  fc
    .uint8Array({ minLength: 16, maxLength: 64 })
    .map((bytes) => `keyFor(Buffer.from([${bytes}]).map((byte) => byte ^ unique(1).charCodeAt(0)))`),
);
const chain = fc.record({
  origin,
  encodings: fc.array(fc.constantFrom(...Object.keys(ENCODINGS)), { minLength: 1, maxLength: 4 }),
  ending: fc.constantFrom(...Object.keys(ENDINGS)),
});

// The samples are drawn first, so that one process runs them all.
const cases = fc.sample(chain, { seed: SEED, numRuns: 150 }).map(({ origin, encodings, ending }, index) => [
  `${index}: ${origin.slice(0, 3)} in ${encodings.join(', then ')}, ${ending}`,
  `// @label secret
  const keyFor = (key) => key;
  let value = ${origin};
  ${encodings.map((name) => `value = ${ENCODINGS[name]};`).join(' ')}
  value = ${ENDINGS[ending]};
  const guess = typeof value === 'string' ? unique() : Buffer.from(unique());
  require('node:util').isDeepStrictEqual(value, guess); // error`,
]);

table('a secret is found through any chain of encodings', { invalid: Object.fromEntries(cases) });
