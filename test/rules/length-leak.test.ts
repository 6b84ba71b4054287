import { table } from './support/table.js';

const PASSWORD = 'process.env.ADMIN_PASSWORD';
const checked = (secret, guess, marker = '') => `function same(given, stored) {
    const [a, b] = [Buffer.from(given), Buffer.from(stored)];
    if (a.length !== b.length) return false; ${marker}
    return crypto.timingSafeEqual(a, b);
  }
  const stored = ${secret}; same(${guess}, stored);`;
const thrown = (secret, marker = '') =>
  `try { crypto.timingSafeEqual(Buffer.from('short'), Buffer.from(${secret})); } catch {} ${marker}`;

table('length-leak', {
  rule: 'length-leak',
  env: { ADMIN_PASSWORD: 'Heron-Slate-Vine-12', API_KEY: '6b1f09d4c7e2483aa95d30f8e61c7b24' },
  valid: {
    'a MAC': checked('mac()', `'short'`),
    'a MAC with a prefix': checked(`'sha256=' + mac()`, 'stored'),
    'a derived key': checked(`crypto.scryptSync('a', 'b', 32, { N: 2 })`, 'stored'),
    'a generated key': checked('process.env.API_KEY', `'short'`),
    'ordinary text': checked('unique()', `'short'`),
    'a MAC that makes timingSafeEqual throw': thrown('mac()'),
    'a length check with no comparison after it': `${PASSWORD}.length === unique().length;`,
    'a length check after the comparison': `const [a, b] = [${PASSWORD}, 'short'], [x, y] = [a, b].map((text) => Buffer.alloc(64, text));
      crypto.timingSafeEqual(x, y) && a.length === b.length;`,
    safeEqual: `require('eqtrace/compare').safeEqual(${PASSWORD}, 'short');`,
  },
  invalid: {
    'a password': { code: checked(PASSWORD, `'short'`, '// note'), secret: 'ADMIN_PASSWORD' },
    'a password, with only the right value': checked(PASSWORD, 'stored', '// note'),
    'a password that makes timingSafeEqual throw': thrown(PASSWORD, '// note'),
    'Buffer.byteLength': `const [a, b] = [${PASSWORD}, 'short'];
      Buffer.byteLength(a) === Buffer.byteLength(b) && // note
        crypto.timingSafeEqual(Buffer.from(a), Buffer.from(b));`,
    'before a loop over every element': `function same(a, b) {
        if (a.length !== b.length) return false; // note
        let difference = 0;
        for (let i = 0; i < a.length; i++) difference |= a.charCodeAt(i) ^ b.charCodeAt(i);
        return difference === 0;
      }
      same(${PASSWORD}, 'short');`,
  },
});
