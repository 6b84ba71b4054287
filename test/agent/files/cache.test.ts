import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { applicationFiles, placesOf } from '../support/application';

const BOTH = ['src/auth.js:12', 'src/auth.js:20'];
const MAIN = `const auth = require('./src/auth.js'); auth.checkKey('a-wrong-guess'); auth.checkSignature('body', auth.sign('body'));`;

function entriesIn(cache) {
  const files = fs.readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map(({ parentPath, name }) => path.join(parentPath, name));
}

async function warmProject() {
  const project = createProject({ ...applicationFiles(), 'main.js': MAIN });
  async function run(options) {
    const { status, stderr } = await project.run(['node', 'main.js'], options);
    expect(status, stderr).toBe(10);
    expect(project.report().coverage.blindSpots).toEqual([]);
    return placesOf(project.report());
  }
  expect(await run()).toEqual(BOTH);
  const cache = path.join(project.dir, 'node_modules/.cache/eqtrace');
  const entries = entriesIn(cache);
  expect(entries.map((entry) => path.extname(entry))).toEqual(expect.arrayContaining(['', '.bytecode']));
  return { project, run, entries };
}

test('a warm cache is used, and not written again', async () => {
  const { run, entries } = await warmProject();
  const inodes = () => entries.map((entry) => fs.statSync(entry).ino);
  const before = inodes();
  expect(await run()).toEqual(BOTH);
  expect(inodes()).toEqual(before);
});

test.for([
  ['empty', () => ''],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length - 9)],
  ['changed in one byte', (bytes) => bytes.map((byte, index) => (index === bytes.length >> 1 ? byte ^ 1 : byte))],
  ['swapped', (_, other) => other],
])('entries that are %s change no result', async ([, damage]) => {
  const { run, entries } = await warmProject();
  const contents = entries.map((entry) => fs.readFileSync(entry));
  entries.forEach((entry, index) => fs.writeFileSync(entry, damage(contents[index], contents.at(index - 1))));
  expect(await run()).toEqual(BOTH);
});

test('a file or a label that changed is planned again, whatever its size and date', async () => {
  const { project, run } = await warmProject();
  const [file, code] = [path.join(project.dir, 'src/auth.js'), project.read('src/auth.js')];
  const { atime, mtime } = fs.statSync(file);
  project.write({ 'src/auth.js': code.replace('@label secret', 'without label') });
  fs.utimesSync(file, atime, mtime);
  expect(await run()).toEqual(['src/auth.js:20']);
  project.write({ 'appmap.yml': 'packages: [{ path: src, functions: [{ name: apiKeyFor, label: secret }] }]' });
  expect(await run()).toEqual(BOTH);
});

// Permissions do not stop root, so these are folders that nobody can write.
test.for(['package.json/cache', '/proc/self'])(
  'a cache at %s, which cannot be written, changes no result',
  async (folder) => {
    const { run } = await warmProject();
    expect(await run({ env: { EQTRACE_CACHE: folder } })).toEqual(BOTH);
  },
);

test('parallel workers, and two runs at once, share an empty cache', async () => {
  const project = createProject({
    ...applicationFiles(),
    'worker.js': `require('express'); ${MAIN}`,
    'main.js': `for (let count = 0; count < 3; count++) new (require('node:worker_threads').Worker)('./worker.js');`,
  });
  const outs = ['first', 'second'];
  await Promise.all(outs.map((out) => project.run(['node', 'main.js'], { flags: ['--out', out] })));
  await project.run(['node', 'worker.js'], { flags: ['--out', 'afterwards'] });
  for (const report of [...outs, 'afterwards'].map((out) => project.report(out))) {
    expect([placesOf(report), report.coverage.blindSpots]).toEqual([BOTH, []]);
  }
});

test('no entry holds a secret that the source uses as a key', async () => {
  const project = createProject({
    'main.js': `const table = { 'v3Jd-Lw92xT': (a, b) => a === b, ['t8Fw-Vd81yS'](a, b) { return a === b; } };
      table['c5Yb-Bx55wQ'] = function (a, b) { return a === b; };`,
  });
  await project.run(['node', 'main.js']);
  const cache = path.join(project.dir, 'node_modules/.cache/eqtrace');
  const entries = entriesIn(cache).map((entry) => project.read(entry));
  expect(entries.join().match(/"kind":"comparison"/g)).toHaveLength(3);
  expect(entries.join()).not.toMatch(/v3Jd|t8Fw|c5Yb/);
});
