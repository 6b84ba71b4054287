import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

const MEGABYTE = 2 ** 20;
const SET_UP = `const { createHash, createHmac } = require('node:crypto');
const mac = (n) => createHmac('sha256', 'key').update(String(n)).digest('hex');
const digest = (text) => createHash('sha256').update(text).digest('hex');
const hotp = (n) => {
  const bytes = createHmac('sha1', 'key').update(new BigUint64Array([BigInt(n)])).digest();
  return String((bytes.readUInt32BE(bytes[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
};
const used = () => { gc(); const { heapUsed, arrayBuffers } = process.memoryUsage(); return heapUsed + arrayBuffers; };
// The reading of the source loses the trail here, so only the value can show a secret.
const untraced = (value) => new Set([value]).values().next().value;
// @label secret
const keyFor = (key) => key;
`;
/** Only its pattern makes it a secret. */
const UNLABELLED_KEY = `'sk_live_' + btoa(Math.PI).slice(0, 24).replaceAll('=', 'x')`;
const FIRST_LINE = SET_UP.split('\n').length;

async function run(code) {
  const project = createProject({
    'main.js': SET_UP + code,
    'node_modules/lists/index.js': 'module.exports = (list, item) => list.includes(item);',
  });
  const { stdout, status } = await project.run(['node', '--expose-gc', 'main.js']);
  expect([0, 10]).toContain(status);
  const { findings, coverage } = project.report();
  const folder = path.join(project.out, 'recordings');
  return {
    growth: Number(stdout),
    lines: findings.map(({ site }) => site.line - FIRST_LINE + 1),
    files: findings.map(({ site }) => site.file),
    rules: findings.map(({ rule }) => rule),
    limits: coverage.blindSpots.map(({ kind, message }) => `${kind}: ${message}`),
    recorded: (fs.existsSync(folder) ? fs.readdirSync(folder) : []).reduce(
      (size, name) => size + fs.statSync(path.join(folder, name)).size,
      0,
    ),
  };
}

test('a million HMACs take bounded memory, and push out old MACs but no declared secret', async () => {
  const { growth, lines, limits, recorded } =
    await run(`const [key, first, guess] = [keyFor('Opal-Drum-5561'), mac(-1), String(Math.PI)];
    const work = (from, to) => { for (let n = from; n < to; n++) { const made = mac(n); if (n % 50 === 0) made === guess; } };
    work(0, 1e5); const before = used(); work(1e5, 1e6); console.log(used() - before);
    key === guess;
    structuredClone(first) === guess;`);
  expect(growth).toBeLessThan(16 * MEGABYTE);
  expect(recorded).toBeLessThan(20_000);
  expect(lines).toEqual([2, 4]);
  expect(limits).toEqual([expect.stringMatching(/^limit: .* last 1024 computed values/)]);
});

test('ten million comparisons at one site take bounded memory and one event', async () => {
  const { growth, lines, limits, recorded } =
    await run(`const [key, known] = [keyFor('Opal-Drum-5561'), ['a first guess', 'another guess']];
    const work = (from, to) => { for (let n = from; n < to; n++) key === (n % 20 ? known[n % 2] : 'guess number ' + n); };
    work(0, 1e6); const before = used(); work(1e6, 1e7); console.log(used() - before);`);
  expect(growth).toBeLessThan(16 * MEGABYTE);
  expect(recorded).toBeLessThan(20_000);
  expect([lines, limits]).toEqual([[2], []]);
});

test('thousands of declared secrets are all kept, with no blind spot', async () => {
  const { lines, limits } =
    await run(`const keys = Array.from({ length: 16000 }, (_, n) => keyFor('tenant-' + n + '-' + Math.sin(n)));
    keys[0] === String(Math.PI);
    btoa(keys[8000]) === String(Math.PI);`);
  expect([lines, limits]).toEqual([[2, 3], []]);
});

test.for([
  [
    'declared secrets',
    `const keys = Array.from({ length: 40000 }, (_, n) => keyFor('t' + Math.sin(n + 1))); keys[0] === String(Math.PI);`,
    'last 16384 declared values',
  ],
  [
    'the length of an operand',
    `const text = mac(1) + 'x'.repeat(20000); text === text.toUpperCase();`,
    'longer than 16384',
  ],
  ['the length of a declared secret', `keyFor('x'.repeat(20000));`, 'Not all of the result of keyFor()'],
  ['the length of a guess', `keyFor('Opal-Drum-5561') === 'x'.repeat(20000);`, 'longer than 16384'],
  [
    'the length of a guess that a labelled function takes',
    `/** @label string.equals */ const same = (a, b) => new Set([a]).has(b);
    same(keyFor('Opal-Drum-5561'), 'x'.repeat(20000));`,
    'longer than 16384',
  ],
  [
    'a list that a labelled function takes',
    `/** @label string.equals */ const isAmong = (guess, keys) => new Set(keys).has(guess);
    isAmong(String(Math.PI), [...Array(2000).fill('entry'), keyFor('Opal-Drum-5561')]);`,
    'first 1000 values in a call of isAmong()',
  ],
  ['the length of a list', `[...Array(2000).fill('entry'), mac(1)].includes(String(Math.PI));`, 'first 1000 items'],
  [
    'a list in a process that remembers no secret',
    `[...Array(2000).fill('entry'), ${UNLABELLED_KEY}].includes(String(Math.PI));`,
    'first 1000 items',
  ],
  [
    'a deep comparison',
    `const list = [...Array(2000).fill('entry'), mac(1)]; require('node:util').isDeepStrictEqual(list, list.with(-1, 'a guess'));`,
    'first 1000 values of a deep comparison',
  ],
  [
    'an array in a loop',
    `const key = [...keyFor(mac(1).repeat(20))], guess = [...'x'.repeat(key.length)];
    key.every((character, index) => character === guess[index]);`,
    'arrays of more than 1000',
  ],
  [
    'the input of a digest',
    `const padding = 'x'.repeat(2000); digest(padding + keyFor('Opal-Drum-5561') + padding) === String(Math.PI);`,
    'first and last 1024 bytes',
  ],
  ['a body', `new Request('http://shop.test', { method: 'POST', body: 'a='.padEnd(3e5, 'x') });`, 'more than 256 KiB'],
  [
    'a body from a socket',
    `const server = require('node:http').createServer((message, reply) => message.resume().on('end', () => reply.end()));
    server.listen(0, '127.0.0.1', () => fetch('http://127.0.0.1:' + server.address().port, { method: 'POST', body: 'a='.padEnd(3e5, 'x') })
      .then(() => process.exit()));`,
    'more than 256 KiB',
  ],
  ['the fields of a request', `const req = { body: Array(6000).fill({}) }; req.body;`, 'limit of 5000 fields'],
  [
    'reading a large request again',
    `const req = { body: Array(4000).fill(0) }; for (let n = 0; n < 100; n++) req.body && String(Math.PI) === String(n);`,
    'taken again after 100000 ',
  ],
  [
    'reading a request of a few dozen fields again',
    `const req = { body: Array(60).fill(0) }; for (let n = 0; n < 1900; n++) req.body && String(Math.PI) === String(n);`,
    'taken again after 100000 ',
  ],
  ['the depth of a request', `const req = { body: {} }; req.body.self = req.body; req.body;`, 'or 32 levels'],
  [
    'unanswered requests',
    `for (let n = 0; n < 300; n++) new Request('http://shop.test/?token=t' + n);`,
    'oldest of more than 256',
  ],
  ['the depth of a declared list', `keyFor([[['Opal-Drum-5561']]]);`, 'Not all of the result of keyFor()'],
  [
    'a MAC in a text that is just too long, against a guess that is not',
    `untraced('p'.repeat(17000) + mac(1)) === 'p'.repeat(15000) + digest('guess');`,
    'longer than 16384',
  ],
  [
    'one-time codes',
    `const expected = hotp(0); for (let n = 1; n < 300; n++) hotp(n); expected === String(1e5);`,
    'last 256 MACs of a counter',
  ],
  [
    'short tags',
    `const signature = untraced(mac(0).slice(0, 7)); for (let n = 1; n < 20; n++) mac(n); signature === String(1e6);`,
    'last 16 MACs',
  ],
  [
    'values named like a key',
    `const [first] = Array.from({ length: 300 }, (_, n) => { const secret = 'k' + Math.sin(n + 1); return secret + ':'; });
    digest(first + 'order') === String(Math.PI);`,
    'last 256 values named like a key',
  ],
  ['a credential', `const req = { body: { token: 'x'.repeat(20000) } }; req.body;`, 'more than 16384 characters'],
  [
    'the credentials of a request',
    `const req = { body: { token: Array.from({ length: 300 }, (_, n) => 't' + n) } }; req.body;`,
    'its first 256 values',
  ],
])('the bound on %s is a blind spot when it hides something', async ([, code, message]) => {
  const { lines, limits } = await run(code);
  expect([lines, limits]).toEqual([[], [expect.stringContaining(message)]]);
});

test.for([
  [
    'a deep comparison of hundreds of values',
    `const list = [...Array(500).fill('entry'), mac(1)];
    require('node:util').isDeepStrictEqual(list, list.with(-1, 'a guess'));`,
  ],
  [
    'a key that only its pattern shows, far down a list',
    `const list = [...Array(500).fill('entry'), ${UNLABELLED_KEY}];
    list.includes(String(Math.PI));`,
  ],
  [
    'a credential far down in a request',
    `const req = { body: { a: { b: { c: { d: { e: { token: 'Jx81-Qm27-Vd40' } } } } } } };
    req.body.a.b.c.d.e.token === 'Jx81-Qm27-Vd40'.slice(0);`,
  ],
  [
    'a credential far down in objects of classes that only hold data',
    `class Part { constructor(fields) { Object.assign(this, fields); } } const token = 'Jx81-Qm27-Vd40', last = new Part({ token }), req = { body: [[[[new Part({ last })]]]] }; last.self = last;
    req.body[0][0][0][0].last.token === token.slice(0);`,
  ],
  [
    'a credential beside a stream, far down',
    `const req = { body: { token: 'Jx81-Qm27-Vd40', files: [[[Object.assign(new (require('node:stream').PassThrough)(), { all: Array(6000).fill(0) })]]] } };
    req.body.token === 'Jx81-Qm27-Vd40'.slice(0);`,
  ],
  [
    'a credential that waits while many other requests come',
    `const take = (req) => req.headers['x-token'], given = take({ headers: { 'x-token': 'Jx81-Qm27-Vd40' } }); for (let n = 0; n < 1000; n++) take({ headers: n % 10 ? {} : { 'x-token': 't' + n } });
    given === 'Jx81-Qm27-Vd40'.slice(0);`,
  ],
  [
    'a short signature after several other MACs',
    `const signature = mac(0).slice(0, 6); for (let n = 1; n < 10; n++) mac(n);
    signature === String(1e5);`,
  ],
  [
    'a key that was joined to text before many passwords were',
    `const [first] = Array.from({ length: 100 }, (_, n) => { const secret = 'k' + Math.sin(n + 1); return secret + ' '; });
    digest(first + 'order') === String(Math.PI);`,
  ],
  [
    'a credential that is put in a large request later',
    `const req = { body: { items: Array(500).fill(0) } }; req.body.token = 'Jx81-Qm27-Vd40';
    req.body.token === 'Jx81-Qm27-Vd40'.slice(0);`,
  ],
  [
    'a loop over hundreds of characters',
    `const key = [...keyFor(mac(1).repeat(12))], guess = [...key];
    key.every((character, index) => character === guess[index]);`,
  ],
  [
    'a loop over two buffers that are used again',
    `const key = keyFor(mac(1)), [a, b] = [Buffer.alloc(64), Buffer.alloc(64)];
    const same = () => a.every((byte, index) => byte === b[index]);
    a.fill('plain'); same(); a.fill(key); b.fill(key); same();`,
  ],
  [
    'a loop over two arrays that are used again',
    `const key = keyFor(mac(1)), [a, b] = [Array(64).fill('-'), Array(64).fill('-')];
    const same = () => a.every((character, index) => character === b[index]);
    same(); Object.assign(a, key); Object.assign(b, key); same();`,
  ],
  [
    'a secret far down a list that a labelled function takes',
    `/** @label string.equals */ const isAmong = (guess, keys) => new Set(keys).has(guess);
    isAmong(String(Math.PI), [...Array(500).fill('entry'), keyFor('Opal-Drum-5561')]);`,
  ],
  [
    'a secret among many arguments of a labelled function',
    `/** @label string.equals */ function isAmong(guess, ...keys) { return new Set(keys).has(guess); }
    isAmong(String(Math.PI), ...Array(20).fill('entry'), keyFor('Opal-Drum-5561'));`,
  ],
  [
    'the receiver of a labelled method that also takes a long text',
    `const token = { key: keyFor('Opal-Drum-5561'), /** @label string.equals */ is(guess, page) { return new Set([this.key]).has(guess); } };
    token.is(String(Math.PI), 'x'.repeat(20000));`,
  ],
  [
    'a large body that many requests share',
    `const req = { body: { items: Array(4000).fill(0), token: 'Jx81-Qm27-Vd40' } };
    for (let n = 0; n < 20; n++) require('node:test')('case ' + n, () => void (req.body.token === 'Jx81-Qm27-Vd40'.slice(0)));`,
  ],
  [
    'a piece of a MAC after thousands of others were searched and forgotten',
    `for (let n = 0; n < 5000; n++) { mac(n); String(Math.PI + n) === String(Math.E); }
    mac(-1).slice(9, 30) === String(Math.PI);`,
    [expect.stringContaining('last 1024 computed values')],
  ],
  [
    'a short declared secret in a test after one that computed a MAC',
    `const test = require('node:test'), pin = keyFor('48213'); test('first', () => void mac(1));
    test('second', () => void (pin === String(10000)));`,
  ],
  [
    'a MAC that is computed again after many others',
    `const tag = mac(0); for (let n = 1; n < 1500; n++) mac(n);
    mac(0) === String(Math.PI);`,
  ],
])('%s is within the bounds', async ([, code, expectedLimits = []]) => {
  const { lines, limits } = await run(code);
  expect([lines, limits]).toEqual([[2], expectedLimits]);
});

test.for([
  ['grows', 'list.push(key)'],
  ['moves along', 'list.push(key); list.shift()'],
  ['has an item replaced', 'list[50] = key'],
])("a secret is found in a dependency's long list that %s after many searches", async ([, change]) => {
  const { files, limits } =
    await run(`const key = keyFor('Opal-Drum-5561'), has = require('lists'), list = Array(100).fill('entry');
    for (let n = 0; n < 300; n++) has(list, 'other');
    ${change}; has(list, String(Math.PI));`);
  expect([files, limits]).toEqual([['node_modules/lists/index.js'], []]);
});

test('a tag counts in a file of megabytes that is never loaded', async () => {
  const project = createProject({
    'models.d.ts': `${'// padding\n'.repeat(200_000)}interface User {\n/** @label secret */\nresetPhrase: string }`,
    'main.js': `JSON.parse('{"resetPhrase":"Opal-Drum-5561"}').resetPhrase === String(Math.PI);`,
  });
  await project.run(['node', 'main.js']);
  expect(project.report().findings.map(({ site }) => site.file)).toEqual(['main.js']);
});

test('a long input and a long text are no blind spot where they can hide nothing', async () => {
  const { lines, limits } = await run(`keyFor('Opal-Drum-5561'); digest('x'.repeat(5000));
    digest(JSON.stringify({ page: 'x'.repeat(5000) })) === String(Math.PI);
    'x'.repeat(20000) === String(Math.PI);`);
  expect([lines, limits]).toEqual([[], []]);
});

test('a length check is seen after many sound ones of the same length', async () => {
  const { rules } = await run(`const { timingSafeEqual } = require('node:crypto');
    const check = (a, b) => a.length === b.length && timingSafeEqual(Buffer.from(a), Buffer.from(b));
    for (let n = 0; n < 100; n++) check(mac(n), mac(n));
    const phrase = keyFor('a passphrase '.repeat(5).slice(0, 64)); check(phrase, phrase);`);
  expect(rules).toEqual(['length-leak']);
});

test('many MACs are no blind spot for text that cannot be one of them', async () => {
  const { lines, limits } = await run(`for (let n = 0; n < 20; n++) mac(n);
    const codes = { invalidSignature: 'ERR_BAD_SIGNATURE' }; codes.invalidSignature === 'ERR_BAD_SIGNATURE'.slice(0);`);
  expect([lines, limits]).toEqual([[], []]);
});
