import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../support/project.js';
import { configProject, refusal } from './project-config.js';

const FILE = 'name: file\nappmap_dir: maps\neqtrace: { tests: from-file/** }\n';

test('has a default for everything', () => {
  const { dir, load } = configProject();
  expect(load()).toStrictEqual({
    root: dir,
    name: 'project',
    outDir: path.join(dir, 'tmp/appmap/eqtrace'),
    cacheDir: path.join(dir, 'node_modules/.cache/eqtrace'),
    functionLabels: [],
    exclusions: [],
    tests: [],
    dependencies: true,
    secretFields: [],
    secretEnv: [],
    patterns: {},
    ignore: [],
    rules: {},
    otlp: false,
    updateBaseline: false,
    failOn: 'warning',
  });
});

test.each([
  ['{ "name": "@acme/shop" }', '@acme/shop'],
  ['{ "name": 7 }', 'project'],
  ['{ broken', 'project'],
])('with the manifest %s the name is %s', (manifest, name) => {
  expect(configProject({ 'package.json': manifest }).load().name).toBe(name);
});

test('a flag beats the environment, which beats the file, and paths start where they were written', () => {
  const { dir, load } = configProject({ 'appmap.yml': FILE, 'sub/env.yml': 'name: env', 'sub/flag.yml': 'name: flag' });
  const env = {
    EQTRACE_CONFIG: 'env.yml',
    EQTRACE_OUT: 'e',
    EQTRACE_TESTS: 'e/*,f/*',
    EQTRACE_TEST_NAME: '^e',
    EQTRACE_CACHE: 'c',
  };
  const flags = {
    config: 'flag.yml',
    out: 'o',
    tests: ['o/*'],
    testName: '^o',
    baseline: 'b.json',
    updateBaseline: true,
    failOn: 'never',
  };

  expect(load({ cwd: 'sub' })).toMatchObject({ name: 'file', outDir: `${dir}/maps/eqtrace`, tests: ['from-file/**'] });
  expect(load({ cwd: 'sub', env })).toMatchObject({
    name: 'env',
    outDir: `${dir}/sub/e`,
    cacheDir: `${dir}/sub/c`,
    tests: ['sub/e/*', 'sub/f/*'],
    testName: '^e',
  });
  expect(load({ cwd: 'sub', env, flags })).toMatchObject({
    root: dir,
    name: 'flag',
    outDir: `${dir}/sub/o`,
    tests: ['sub/o/*'],
    testName: '^o',
    baseline: `${dir}/sub/b.json`,
    updateBaseline: true,
    failOn: 'never',
  });
});

test('an empty flag or variable is unset', () => {
  const { load } = configProject({ 'appmap.yml': FILE });
  const env = { EQTRACE_CONFIG: '', EQTRACE_OUT: '', EQTRACE_TESTS: '', EQTRACE_TEST_NAME: '', EQTRACE_CACHE: '' };
  expect(load({ env, flags: { out: '', tests: [''] } })).toStrictEqual(load());
});

test.each([
  [{ flags: { config: 'other.yml' } }, 'other.yml: no such file.'],
  [{ env: { EQTRACE_CONFIG: 'other.yml' } }, 'other.yml: no such file.'],
  [{ flags: { testName: '(' } }, '--test-name is not a valid regular expression: Unterminated group.'],
  [{ env: { EQTRACE_TEST_NAME: '*' } }, 'EQTRACE_TEST_NAME is not a valid regular expression: Nothing to repeat.'],
  [{ flags: { updateBaseline: true } }, '--update-baseline needs a file to write. Add --baseline FILE.'],
])('refuses %j', (sources, message) => {
  expect(refusal(() => configProject().load(sources))).toContain(message);
});

test('as a CommonJS bundle, it loads the YAML parser only for a file', async () => {
  const project = configProject();
  fs.mkdirSync(`${project.dir}/node_modules`);
  fs.symlinkSync(`${ROOT}/node_modules/yaml`, `${project.dir}/node_modules/yaml`);
  const entryPoints = [path.join(ROOT, 'config/load.ts')];
  buildSync({ entryPoints, bundle: true, platform: 'node', external: ['yaml'], outfile: `${project.dir}/load.js` });
  const script = `const { name } = require('./load.js').loadConfig({ env: {}, cwd: '.' });
    console.log(name, require.resolve('yaml') in require.cache);`;
  const run = () => project.exec([process.execPath, '-e', script]);

  expect((await run()).stdout).toBe('project false\n');
  project.write({ 'appmap.yml': FILE });
  expect((await run()).stdout).toBe('file true\n');
});
