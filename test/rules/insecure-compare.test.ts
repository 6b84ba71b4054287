import { table } from './support/table.js';

const DECLARED = `// @label secret\nconst keyFor = () => 'sk_' + unique();\nconst key = keyFor();`;
const SHA = `const sha = (text) => crypto.createHash('sha256').update(text).digest('hex');`;
const DEEP_EQUAL = `module.exports = function same(a, b) {
  return typeof a === 'object' ? Object.keys(a).every((name) => same(a[name], b[name])) : a === b;
};`;

table('insecure-compare', {
  env: { DB_PASSWORD: 'Reed-Quartz-Mill-58' },
  files: {
    'test/checks.cjs': `const assert = require('node:assert');
      exports.assertAll = (a, b) => { assert.strictEqual(a, b); assert.ok(a === b); require('chai').expect(a).to.equal(b); };`,
  },
  valid: {
    'undefined, null and the empty string': `${DECLARED} const none = [undefined, null, ''];
      key === undefined; key == null; key !== ''; for (const each of none) key === each;`,
    'a value of another type': `${DECLARED} for (const each of [0, true, {}, Buffer.from(key)]) key === each;`,
    "a secret's prefix": `${DECLARED} key.startsWith('sk_'); key.startsWith('sk_live_'); key.slice(0, 3) === 'sk_';`,
    "a secret's prefix in a variable": {
      code: `${DECLARED} const prefix = ['sk', ''].join('_'); key.startsWith(prefix);`,
      cleared: 'shape',
    },
    "a secret's length": `${DECLARED} key.length === 27;`,
    'a secret against a form of itself': { code: `${DECLARED} key.trim() === key;`, cleared: 'a form of itself' },
    'a signature that is decoded and encoded again': {
      code: `const fromBase64 = (text) => Buffer.from(text, 'base64'), encode = (bytes) => bytes.toString('base64');
        const signature = mac(unique(), 'base64'), bytes = fromBase64(signature);
        const toB64 = encode; encode(bytes) !== signature; toB64(bytes) !== signature;
        Buffer.from(signature, 'base64').toString('base64') !== signature;`,
      cleared: 'a form of itself',
    },
    'a signed link that a router has seen before': {
      dependency: `let last; module.exports = (url) => { if (url !== last) last = url; };`,
      code: `const url = '/f?s=' + require('jsonwebtoken').sign('file', unique()).split('.')[2]; dependency(url); dependency(url);`,
      cleared: 'guards nothing',
    },
    'a MAC against a literal': { code: `mac() === 'not-computed-yet';`, cleared: 'literal' },
    'a secret that is hashed for a constant-time check': {
      code: `${DECLARED} const hash = (text) => crypto.createHash('sha256').update(text, 'utf16le').digest();
        crypto.timingSafeEqual(hash('a-wrong-guess'), hash(key));`,
      cleared: 'constant time',
    },
    'a declared secret against a literal, in a dependency': {
      dependency: `module.exports = (apiKey) => apiKey === 'change-me-before-use';`,
      code: `${DECLARED} dependency(key);`,
      cleared: 'literal',
    },
    'a setting against its own copy, in a dependency': {
      dependency: DEEP_EQUAL,
      code: `${DECLARED} for (const value of [key, process.env.DB_PASSWORD]) dependency({ value }, { value });`,
      cleared: 'its own copy',
    },
    'changed settings in a deep comparison': {
      dependency: DEEP_EQUAL,
      code: `const value = process.env.DB_PASSWORD; dependency({ db: { value } }, { db: { value: near(value) } });`,
    },
    'changed settings in a merge': {
      dependency: `module.exports = (to, from) => { for (const name in from) if (to[name] !== from[name]) to[name] = from[name]; };`,
      code: `dependency({ a: process.env.DB_PASSWORD }, { a: unique() });`,
    },
    'a setter that checks for a change': {
      dependency: `let held; exports.setValue = (next) => { if (next !== held) held = next; };`,
      code: `for (const value of [process.env.DB_PASSWORD, unique(), mac(), mac()]) dependency.setValue(value);`,
      cleared: 'guards nothing',
    },
    '=== after the digests of both sides matched': {
      code: `${DECLARED} ${SHA} const same = (a, b) => sha(a) === sha(b) && a === b; same(key, key); same(near(key), key);`,
      cleared: 'had passed',
    },
    timingSafeEqual: {
      code: `const a = Buffer.from(mac()); crypto.timingSafeEqual(a, Buffer.from(near(String(a))));`,
      cleared: 'constant time',
    },
    safeEqual: {
      code: `${DECLARED} const { safeEqual, safeHashEqual } = require('eqtrace/compare');
        safeEqual(key, key); safeEqual(key, 'short'); safeEqual(Buffer.from(key), Buffer.from('é')); safeHashEqual(mac(), unique(64), 64);`,
      cleared: 'constant time',
    },
    'Map and Set': `${DECLARED} new Set([key]).has(unique()); new Map([[key, 1]]).get(key);`,
    'a digest of each side': `${DECLARED} ${SHA} sha(key) === sha(unique()); sha(key) === sha(key);`,
    'a digest of each side, where one holds a MAC': `${SHA} const signed = 'ann.' + mac(); sha(signed) === sha(near(signed)); sha(signed) === sha(signed);`,
    'a second HMAC of both sides': {
      code: `const expected = mac(); mac(near(expected)) === mac(expected); mac(expected) === mac(expected);`,
      cleared: 'hashed first',
    },
    'a second HMAC under a random key': {
      dependency: `module.exports = (a, b) => {
        const key = crypto.randomBytes(32);
        const x = crypto.createHmac('sha256', key).update(a).digest('hex');
        const y = crypto.createHmac('sha256', key).update(b).digest('hex');
        return x === y;
      };`,
      code: `dependency(unique(), unique());`,
      cleared: 'hashed first',
    },
    'a second HMAC of both sides, compared in a helper': `const same = (a, b) => a === b, expected = mac();
      for (const guess of [expected, near(expected)]) same(mac(guess), mac(expected));`,
    'a second HMAC of both sides with WebCrypto': `const { subtle } = crypto, expected = mac();
      const key = await subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
      const blind = async (text) => Buffer.from(await subtle.sign('HMAC', key, Buffer.from(text)));
      for (const guess of [expected, near(expected)]) {
        const [a, b] = await Promise.all([blind(guess), blind(expected)]);
        a.equals(b);
      }`,
    '=== after a constant-time check has passed': {
      code: `const same = (a, b) => crypto.timingSafeEqual(Buffer.from(a), Buffer.from(b)) && a === b;
        const expected = mac(); same(expected, expected); same(near(expected), expected);`,
      cleared: 'had passed',
    },
    'assertions in a test': `${DECLARED} require('../test/checks.cjs').assertAll(key, key);`,
    'a JWT that jsonwebtoken verifies': `const jwt = require('jsonwebtoken'), key = process.env.DB_PASSWORD, token = jwt.sign({ id: 1 }, key);
      await send({ headers: { authorization: 'Bearer ' + token } }, ({ headers }) => jwt.verify(headers.authorization.slice(7), key));`,
    'a signed cookie': `const app = require('express')().use(require('cookie-parser')(process.env.DB_PASSWORD));
      app.use((req, res) => res.cookie('token', unique(), { signed: true }).json(req.signedCookies));
      await visit(app, { headers: { cookie: (await visit(app, {})).headers['set-cookie'][0].split(';')[0] } });`,
  },
  invalid: {
    'a guess after a harmless search at the same place': `const has = (text, part) => text.includes(part); // error
      has(process.env.DB_PASSWORD, ':'); has(process.env.DB_PASSWORD, 'wrong');`,
    'a check after a setter that shares its helper': {
      dependency: `const same = (a, b) => a === b; // error
        let held;
        exports.setValue = (next) => { if (!same(held, next)) held = next; };
        exports.check = (guess) => same(held, guess);`,
      code: `const value = process.env.DB_PASSWORD;
        dependency.setValue(value); dependency.setValue(unique()); dependency.setValue(value); dependency.check(unique());`,
    },
    'a declared password and its confirmation': `// @label secret
      const passwordOf = (form) => form.password;
      const form = { password: unique(), confirmation: unique() };
      const password = passwordOf(form); password !== form.confirmation; // error`,
    'a declared secret against something that is named like a part': `${DECLARED} const scheme = unique();\nscheme === key; // error`,
    'a short literal in a list of declared secrets': `${DECLARED}\n[key].includes('admin'); // error`,
    'a declared secret against a literal': `${DECLARED}\nkey === 'changeme'; // error`,
    'a guess as the prefix of a secret': `${DECLARED}
      await send({ headers: { 'x-api-key': key.slice(0, 12) } }, ({ headers }) => key.startsWith(headers['x-api-key'])); // error // note: broken-compare`,
    'a fresh MAC that matches, in a dependency': {
      dependency: `module.exports = (m, t) => crypto.createHmac('sha256', 'signing key').update(m).digest('hex') === t; // error`,
      code: `dependency('message', mac('message'));`,
    },
    'a token that is decoded and signed again': `const decode = (text) => text.split('.')[0], encode = (id) => id + '.' + mac(id);
      const token = encode('ann');
      encode(decode(token)) === token; // error`,
    'a link that a dependency signs again': {
      dependency: `module.exports = (url) => '/f?s=' + crypto.createHmac('sha256', 'signing key').update('f').digest('hex') === url; // error`,
      code: `dependency('/f?s=' + mac('f'));`,
    },
    'a setting against a guess, in a helper': {
      dependency: `module.exports = (a, b) => a === b; // error`,
      code: `dependency(process.env.DB_PASSWORD, unique());`,
    },
    'a setting against its presented copy, in a deep comparison': {
      dependency: DEEP_EQUAL.replace('a === b;', 'a === b; // error'),
      code: `const password = process.env.DB_PASSWORD;
        await send({ body: JSON.stringify({ password }) }, (_, body) => dependency(JSON.parse(body), { password }));`,
    },
    'a MAC that a test made with the same function': `const verify = (message, sent) => sent === mac(message); // error
      verify('order 1', mac('order 1'));`,
    'a MAC of a random id that a test made with the same function': `const verify = (id, sent) => sent === mac(id); // error
      const id = crypto.randomUUID(); verify(id, mac(id));`,
    'a MAC under a random key that a test made with the same function': `const key = crypto.randomBytes(32);
      const sign = (message) => crypto.createHmac('sha256', key).update(message).digest('hex');
      const verify = (message, sent) => sent === sign(message); // error
      verify('order 1', sign('order 1'));`,
    '=== before a constant-time check': `const a = mac(), b = a.split('').join('');
      a === b && crypto.timingSafeEqual(Buffer.from(a), Buffer.from(b)); // error`,
    '=== after a check of another pair': `const a = mac(), b = a.split('').join(''), other = Buffer.from(mac());
      crypto.timingSafeEqual(other, other) && a === b; // error`,
    'a helper that is only named safe': `const timingSafeEqual = (a, b) => a === b; // error
      timingSafeEqual(mac(), unique());`,
    'a digest that is nearly one of bcrypt': `${DECLARED}\nkey === '$2b$03$' + unique(53); // error`,
    'a comparison in a file that registers tests': `const it = (title, body) => body();
      it('signs', () => mac() === unique()); // note`,
  },
});
