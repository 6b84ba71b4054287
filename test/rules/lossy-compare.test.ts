import { expect } from 'vitest';
import { table } from './support/table.js';

const check = (encoding, a, b, marker = '') =>
  `const same = (a, b) => crypto.timingSafeEqual(Buffer.from(a, '${encoding}'), Buffer.from(b, '${encoding}')); ${marker}
  const [text, hex, base64] = [unique(), mac(), mac(unique(), 'base64')]; same(${a}, ${b});`;
const written = (encoding, a, b, marker = '') => `function same(a, b) {
    const [x, y] = [Buffer.alloc(a.length), Buffer.alloc(a.length)], isAsLong = a.length === b.length;
    x.write(a, ${encoding}); y.write(b, 0, a.length, ${encoding});
    return crypto.timingSafeEqual(x, y) && isAsLong; ${marker}
  }
  const text = unique(); same(${a}, ${b});`;

table('lossy-compare', {
  rule: 'lossy-compare',
  valid: {
    'UTF-16': check('utf16le', `text + '\\udc69'`, `text + '\\udc6a'`),
    'UTF-8 of an ASCII secret': check('utf8', 'hex', 'near(hex)'),
    'UTF-8 of an ASCII secret, against any guess': check('utf-8', 'hex', `hex.slice(3) + '\\udc69'`),
    'bytes that never were strings': `crypto.timingSafeEqual(mac('a', 'buffer'), mac('b', 'buffer'));`,
    'ASCII that is written into buffers': written(`'utf8'`, 'text', 'text'),
    'a write that is cut short': written(`'utf8'`, 'text.slice(0, 8)', 'text'),
    'hex that is decoded for something else': `Buffer.from(mac(), 'hex');`,
    safeEqual: `require('eqtrace/compare').safeEqual(mac() + '\\udc69', mac() + '\\udc6a');`,
  },
  invalid: {
    'UTF-8 merges lone surrogates': {
      code: check('utf8', `text + '\\udc69'`, `text + '\\udc6a'`, '// warning'),
      finding: { message: expect.stringContaining('two different strings were accepted') },
    },
    'latin1 keeps the low byte': check('latin1', `text + 'I'`, `text + '汉'`, '// warning'),
    'ascii keeps the low byte': check('ascii', `text + 'I'`, `text + '汉'`, '// warning'),
    'base64 drops white space': check('base64', 'base64', `' ' + base64`, '// warning'),
    'hex stops at other letters': check('hex', `'XX'`, `'YY'`, '// warning'),
    'hex, with only the right value': check('hex', 'hex', 'hex', '// note'),
    'hex in another case': check('hex', 'hex', 'hex.toUpperCase()', '// note'),
    'base64 without its padding': check('base64', 'base64', `base64.replace('=', '')`, '// note'),
    'UTF-8 of a secret that is not ASCII': check('utf8', `text + 'é'`, `text + 'é'`, '// note'),
    'one side decoded, against the bytes of a MAC': `const sent = mac('a');
      crypto.timingSafeEqual(Buffer.from(sent, 'hex'), mac('a', 'buffer')); // note`,
    TextEncoder: `const encoder = new TextEncoder();
      crypto.timingSafeEqual(encoder.encode('a\\udc69'), encoder.encode('a\\udc6a')); // warning`,
    'latin1 that is written into buffers': written(`'latin1'`, `text + 'I'`, `text + '汉'`, '// warning'),
    'Buffer.alloc with a string': `crypto.timingSafeEqual(Buffer.alloc(2, 'aI', 'ascii'), Buffer.alloc(2, 'a汉', 'ascii')); // warning`,
  },
});
