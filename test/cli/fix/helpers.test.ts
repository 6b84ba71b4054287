import path from 'node:path';
import { expect, test } from 'vitest';
import { HELPER_FUNCTIONS, helperText } from '../../../analysis/edits/helper/helper-text.js';
import { ROOT } from '../../support/project.js';
import { fix, reportedProject } from './support.js';

const CJS = 'exports.ok = (guess, key) => guess === key;\n';
const ESM = 'export const ok = (guess, key) => guess === key;\n';
const TS = 'export const ok = (guess: unknown, key: string) => guess === key;\n';
const MODULE = { 'package.json': { type: 'module' } };
const tsconfig = (compilerOptions, more) => ({ 'tsconfig.json': { compilerOptions, ...more } });
const HOME_MADE = `const { createHash, timingSafeEqual } = require('node:crypto');
const hash = (text) => createHash('sha256').update(text, 'utf16le').digest();
function same(a, b) {
  if (typeof a !== 'string' || typeof b !== 'string') return false;
  return timingSafeEqual(hash(a), hash(b));
}
module.exports = { same };
`;

test.each([
  [
    'one for a package',
    { 'index.js': CJS, 'src/a/b.js': CJS, 'src/c.cjs': CJS },
    { 'index.js': './src/safe-equal', 'src/a/b.js': '../safe-equal', 'src/c.cjs': './safe-equal' },
    ['src/safe-equal.js'],
  ],
  [
    'one for each package',
    { 'a/package.json': {}, 'a/x.js': CJS, 'b/package.json': {}, 'b/lib/x.js': CJS },
    { 'a/x.js': './safe-equal', 'b/lib/x.js': './safe-equal' },
    ['a/safe-equal.js', 'b/lib/safe-equal.js'],
  ],
  [
    'one for each module system',
    { ...MODULE, 'a.js': ESM, 'b.mjs': ESM, 'c.cjs': CJS },
    { 'a.js': './safe-equal.js', 'b.mjs': './safe-equal.js', 'c.cjs': './constant-time-equal.cjs' },
    ['constant-time-equal.cjs', 'safe-equal.js'],
  ],
  [
    'not where it would be a route',
    { 'pages/api/hook.tsx': TS, ...tsconfig({ moduleResolution: 'bundler', noEmit: true }) },
    { 'pages/api/hook.tsx': '../../safe-equal' },
    ['safe-equal.ts'],
  ],
  [
    'in a folder, if the root has no code',
    { 'shared/a/b.js': CJS, 'vite.config.js': '' },
    { 'shared/a/b.js': '../safe-equal' },
    ['shared/safe-equal.js'],
  ],
  [
    'in the root, if that has code',
    { 'auth/b.js': CJS, 'index.js': '' },
    { 'auth/b.js': '../safe-equal' },
    ['safe-equal.js'],
  ],
  [
    'with the other source, for a route',
    { 'api/b.js': CJS, 'lib/c.js': '' },
    { 'api/b.js': '../lib/safe-equal' },
    ['lib/safe-equal.js'],
  ],
  [
    'not over a file of that name',
    { 'safe-equal/index.js': '', 'a.js': CJS },
    { 'a.js': './constant-time-equal' },
    ['constant-time-equal.js'],
  ],
  [
    'inside rootDir',
    {
      'src/node/a/b.ts': TS,
      'base.json': '{ /* c */ "compilerOptions": { "rootDir": "src/node", }, }',
      'tsconfig.json': { extends: './base' },
    },
    { 'src/node/a/b.ts': '../safe-equal' },
    ['src/node/safe-equal.ts'],
  ],
  [
    'without moving the output',
    { 'src/node/b.ts': TS, ...tsconfig({ outDir: 'out' }) },
    { 'src/node/b.ts': './safe-equal' },
    ['src/node/safe-equal.ts'],
  ],
  [
    'one for each compilation',
    {
      'src/a.ts': TS,
      'server/b.ts': TS,
      ...tsconfig({}, { include: ['src'] }),
      'tsconfig.server.json': { include: ['server/**/*'] },
    },
    { 'src/a.ts': './safe-equal', 'server/b.ts': './safe-equal' },
    ['server/safe-equal.ts', 'src/safe-equal.ts'],
  ],
  [
    'in what is published',
    { 'package.json': { files: ['auth'] }, 'auth/a.js': CJS },
    { 'auth/a.js': './safe-equal' },
    ['auth/safe-equal.js'],
  ],
  [
    'in the file, if only that is published',
    { 'package.json': { files: ['index.js'] }, 'index.js': CJS },
    { 'index.js': undefined },
    [],
  ],
  [
    'in the file, if that is a plain script',
    { 'a.js': 'const ok = (guess, key) => guess === key;\n' },
    { 'a.js': undefined },
    [],
  ],
  [
    "with the neighbours' ending",
    { 'src/a.ts': TS, 'src/b.ts': "import { ok } from './a.js';", 'test/a.ts': "import { ok } from '../src/a';" },
    { 'src/a.ts': './safe-equal.js' },
    ['src/safe-equal.ts'],
  ],
  [
    'with the real ending, where nothing compiles',
    { ...MODULE, 'a.ts': TS },
    { 'a.ts': './safe-equal.ts' },
    ['safe-equal.ts'],
  ],
  [
    'none, if ours is there',
    { 'a.js': CJS, 'util/eq.js': helperText(HELPER_FUNCTIONS, { syntax: 'require' }) },
    { 'a.js': './util/eq' },
    [],
  ],
  ['none, if a sound one is there', { 'a.js': CJS, 'same.js': HOME_MADE }, { 'a.js': './same' }, []],
  [
    'one, if that is not sound',
    { 'a.js': CJS, 'same.js': HOME_MADE.replace('utf16le', 'latin1') },
    { 'a.js': './safe-equal' },
    ['safe-equal.js'],
  ],
  [
    'one, if that would bring more along',
    { 'a.js': CJS, 'same.js': `const db = require('./db');\n${HOME_MADE}` },
    { 'a.js': './safe-equal' },
    ['safe-equal.js'],
  ],
])('helpers: %s', async (_, files, specifiers, helpers) => {
  const project = reportedProject(files);
  const { status, written } = await fix(project);
  expect([status, written]).toEqual([0, [...Object.keys(specifiers), ...helpers].sort()]);
  const specifierIn = (file) => /(?:from |require\()'(.*)'/.exec(project.read(file))?.[1];
  expect(Object.fromEntries(Object.keys(specifiers).map((file) => [file, specifierIn(file)]))).toEqual(specifiers);
});

test.each([
  ['commonjs', {}],
  ['nodenext', MODULE],
])('the result compiles with "module": "%s", and runs, also as an ES module bundle', async (module, manifest) => {
  const main = `${TS}console.log(ok('a', 'a'), ok('b', 'a'));\n`;
  const project = reportedProject({
    ...manifest,
    'src/main.ts': main,
    ...tsconfig({ module, strict: true, outDir: 'out', types: [], skipLibCheck: true }),
  });
  expect((await fix(project)).written).toEqual(['src/main.ts', 'src/safe-equal.ts']);
  expect(await project.exec([process.execPath, path.join(ROOT, 'node_modules/typescript/bin/tsc')])).toMatchObject({
    stdout: '',
    status: 0,
  });
  const { buildSync } = await import('esbuild');
  buildSync({
    absWorkingDir: project.dir,
    entryPoints: ['src/main.ts'],
    bundle: true,
    format: 'esm',
    outfile: 'bundle.mjs',
  });
  for (const file of ['out/main.js', 'bundle.mjs'])
    expect((await project.exec(['node', file])).stdout).toBe('true false\n');
});
