import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

const MEGABYTE = 2 ** 20;
const SET_UP = `const { createHmac } = require('node:crypto');
const mac = (n) => createHmac('sha256', 'key').update(String(n)).digest('hex');
const used = () => { gc(); const { heapUsed, arrayBuffers } = process.memoryUsage(); return heapUsed + arrayBuffers; };
// @label secret
const keyFor = (key) => key;
`;
const FIRST_LINE = SET_UP.split('\n').length;

async function run(code) {
  const project = createProject({ 'main.js': SET_UP + code });
  const { stdout, status } = await project.run(['node', '--expose-gc', 'main.js']);
  expect([0, 10]).toContain(status);
  const { findings, coverage } = project.report();
  const folder = path.join(project.out, 'recordings');
  return {
    growth: Number(stdout),
    lines: findings.map(({ site }) => site.line - FIRST_LINE + 1),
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
    first === guess;`);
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
  ['the length of a list', `[...Array(2000).fill('entry'), mac(1)].includes(String(Math.PI));`, 'first 1000 items'],
])('the bound on %s is a blind spot when it hides something', async ([, code, message]) => {
  const { lines, limits } = await run(code);
  expect([lines, limits]).toEqual([[], [expect.stringContaining(message)]]);
});
