import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

/** `same` is the one site. `tire` runs it on values that are no secrets, until it rests. */
const SET_UP = `const { createHmac } = require('node:crypto'), test = require('node:test');
const mac = (text) => createHmac('sha256', 'key').update(text).digest('hex');
// @label secret
const keyFor = (key) => key;
const key = keyFor('Opal-Drum-5561'), guess = String(Math.PI), row = (n) => 'ordinary row number ' + n;
const tire = (runs = 5000, make = row) => { for (let n = 0; n < runs; n++) same(make(n), make(-1)); };
const page = (n) => (n + ' lorem ipsum ').repeat(200).slice(0, 2000);
`;
const EQUALITY = '(a, b) => a === b';

async function run(code, comparison = EQUALITY) {
  const project = createProject({ 'main.js': `const same = ${comparison};\n${SET_UP}${code}` });
  const { status, stderr } = await project.run(['node', 'main.js']);
  expect([0, 10], stderr).toContain(status);
  const { findings, coverage } = project.report();
  return { project, stderr, lines: findings.map(({ site }) => site.line), sampled: coverage.sampledSites };
}

test.for([
  ['an earlier secret, by its length', `tire(); same(key, guess);`],
  [
    'an earlier MAC in base64',
    `const tag = Buffer.from(mac('a'), 'hex'); tire(); same(guess, tag.toString('base64'));`,
  ],
  [
    'an earlier MAC that matches, among rows as long',
    `const tag = mac('a'); tire(9000, (n) => row(n).padEnd(64)); same(tag, tag);`,
  ],
  [
    'a piece of an earlier secret, in the next test',
    `test('a', () => tire()); test('b', () => void same('Bearer ' + key, guess));`,
  ],
  ['a new secret joined to text', `tire(); const tag = mac('a'); tire(500); same('sha256=' + tag, guess);`],
  [
    'a new secret after many others',
    `for (let n = 0; n < 50; n++) { mac('m' + n); tire(); } same('v1=' + mac('a'), guess);`,
  ],
  [
    'a credential far down a search',
    `tire(); const req = { headers: { 'x-api-key': 'Jx81-Qm27-Vd40-a' } }, given = req.headers['x-api-key']; tire(); same('Jx81-Qm27-Vd40-a', given);`,
  ],
  ['a secret that keeps coming, as a sample', `tire(); for (let n = 0; n < 11000; n++) same('Bearer ' + key, guess);`],
  [
    'a MAC at the end of a long text',
    `const tag = mac('a'); tire(200, page); same(page(1) + tag, page(1) + 'x'.repeat(64));`,
  ],
  [
    'an earlier MAC as bytes',
    `const tag = Buffer.from(mac('a'), 'hex'); tire(5000, (n) => row(n).padEnd(25)); same(tag, guess);`,
    '(a, b) => Buffer.from(a).equals(Buffer.from(b))',
  ],
  ['bytes', `tire(40000); same(key, guess);`, '(a, b) => Buffer.from(a).equals(Buffer.from(b))'],
  [
    'a secret in a list',
    `tire(500); same(key, 'x'.repeat(key.length));`,
    `(a, b) => [...Array(99).fill('entry'), a].includes(b)`,
  ],
  [
    'a secret in a loop over characters',
    `tire(); same(key, guess);`,
    '(a, b) => { for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false; }',
  ],
  [
    'a secret after one long loop over characters',
    `same('a'.repeat(6e5), 'a'.repeat(6e5)); same(key, guess);`,
    '(a, b) => { for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false; }',
  ],
])('a sampled site is counted, and still shows %s', async ([, code, comparison]) => {
  expect(await run(code, comparison)).toMatchObject({ lines: [1], sampled: 1 });
});

test.for([
  ['has run less than 2,000 times', `tire(1990); same('Bearer ' + key, guess);`],
  ["has a credential's name", `tire(25000); same('Bearer ' + key, guess);`, '(a, apiKey) => a === apiKey'],
  [
    'has seen few long texts',
    `const tag = mac('a'); tire(20, page); same(page(1) + tag + page(2), page(1) + 'x'.repeat(64) + page(2));`,
  ],
])('a site that %s is looked at in full', async ([, code, comparison]) => {
  expect(await run(code, comparison)).toMatchObject({ lines: [1], sampled: undefined });
});

test('what a resting site passes over is owned up to, also by a later scan', async () => {
  const { project, stderr, ...result } = await run(`tire(); same('Bearer ' + structuredClone(key), guess);`);
  expect(result).toEqual({ lines: [], sampled: 1 });
  expect(stderr).toContain('Sampled 1 comparison');
  await project.eqtrace(['scan']);
  expect(project.report().coverage.sampledSites).toBe(1);
});

test('a resting site does not put another to rest', async () => {
  expect(await run(`tire();\n('Bearer ' + key) === guess;`)).toMatchObject({ lines: [10], sampled: 1 });
});
