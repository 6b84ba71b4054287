import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { createProject, ROOT } from '../support/project.js';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

const BUILDS = ['js', 'mjs', 'edge.js', 'edge.mjs'].map((ending) => `dist/compare.${ending}`);
const INSTALL = Object.fromEntries(
  ['package.json', 'compare/package.json', ...BUILDS].map((file) => [`node_modules/eqtrace/${file}`, read(file)]),
);

const NAMES = '{ safeEqual, safeHashEqual }';
const USE = "console.log(safeEqual('a', 'a'), safeHashEqual('a', 'a', 2));";
const PROGRAMS = {
  'app.mjs': `import ${NAMES} from 'eqtrace/compare'; ${USE}`,
  'app.cjs': `const ${NAMES} = require('eqtrace/compare'); ${USE}`,
  'default.mjs': `import compare from 'eqtrace/compare'; const ${NAMES} = compare; ${USE}`,
  'without-exports.cjs': `const ${NAMES} = require('./node_modules/eqtrace/compare'); ${USE}`,
};
const PRINTED = { status: 0, stdout: 'true false\n', stderr: '' };

test.each(Object.keys(PROGRAMS))('%s gets both functions, with nothing else installed', async (file) => {
  expect(await createProject({ ...INSTALL, ...PROGRAMS }).exec([process.execPath, file])).toMatchObject(PRINTED);
});

test('it loads nothing but node:crypto, and on an edge runtime nothing', () => {
  const loaded = BUILDS.map((file) => read(file).match(/(?<=\b(?:require\(|import\(|from )")[^"]+/g));
  expect(loaded).toEqual([['node:crypto'], ['node:crypto'], null, null]);
});

test('it works in an ES module bundle for Node', async () => {
  const project = createProject({ ...INSTALL, ...PROGRAMS });
  const options = { absWorkingDir: project.dir, bundle: true, platform: 'node', format: 'esm' };
  await build({ ...options, entryPoints: ['app.mjs'], outfile: 'bundle.mjs' });
  expect(project.read('bundle.mjs')).toContain('timingSafeEqual');
  expect(await project.exec([process.execPath, 'bundle.mjs'])).toMatchObject(PRINTED);
});

test.each([
  ['app.mjs', ['edge-light', 'node']],
  ['app.mjs', ['workerd', 'node']],
  ['app.cjs', ['browser']],
  ['default.mjs', ['worker']],
])('%s, bundled under the conditions %j, runs with no part of Node', async (file, conditions) => {
  const { dir } = createProject({ ...INSTALL, ...PROGRAMS });
  const options = { absWorkingDir: dir, bundle: true, platform: 'neutral', format: 'iife', write: false };
  const { outputFiles } = await build({ ...options, entryPoints: [file], conditions });
  const printed = [];
  vm.runInNewContext(outputFiles[0].text, { console: { log: (...values) => printed.push(...values) } });
  expect(printed).toEqual([true, false]);
});
