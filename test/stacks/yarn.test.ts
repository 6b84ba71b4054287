/** Yarn's Plug'n'Play, where packages stay in zip files and only Yarn's own hooks can find them. Uses the registry. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { onNode, RELEASES } from '../agent/support/nodes';
import { packBuild } from '../support/package';
import { createProject } from '../support/project';
import { installStack } from './support/stack';

const SIGN = "const sign = (body) => createHmac('sha256', 'a key').update(body).digest('hex');";
const VERIFY = 'const verify = (body, signature) => sign(body) === signature;';
const COMMON_JS = `const { createHmac } = require('node:crypto');\n${SIGN}\n${VERIFY}\nmodule.exports = { sign, verify };`;
const ES_MODULE = `import { createHmac } from 'node:crypto';\nexport ${SIGN}\nexport ${VERIFY}`;

const FILES = {
  'yarn.lock': '',
  'vendor/zipped-cjs/package.json': { name: 'zipped-cjs', version: '1.2.3' },
  'vendor/zipped-cjs/index.js': "module.exports = require('./lib.js');",
  'vendor/zipped-cjs/lib.js': COMMON_JS,
  // A package with a peer is loaded from a folder that does not exist.
  'vendor/zipped-esm/package.json': {
    name: '@acme/zipped-esm',
    version: '4.5.6',
    type: 'module',
    exports: './index.js',
    peerDependencies: { 'zipped-cjs': '*' },
  },
  'vendor/zipped-esm/index.js': ES_MODULE,
  'vendor/vault/package.json': { name: 'vault', version: '1.0.0' },
  'vendor/vault/index.js': "exports[['re', 'ad'].join('')] = () => ['k3Jx9', 'Qm27vTb5Lw80'].join('-');",
  'packages/hooks/package.json': { name: 'hooks', version: '1.0.0', peerDependencies: { 'zipped-cjs': '*' } },
  'packages/hooks/index.js': COMMON_JS,
  'own.mjs': ES_MODULE,
  'app.test.mjs': `import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as esm from '@acme/zipped-esm';
import hooks from 'hooks';
import cjs from 'zipped-cjs';
import * as own from './own.mjs';
for (const [name, { sign, verify }] of Object.entries({ own, cjs, esm, hooks })) {
  test(name, () => assert.ok(verify(name, sign(name))));
}`,
  'plain.cjs': `${COMMON_JS}\nverify('body', sign('body'));`,
  'labelled.cjs':
    "const stored = require('vault').read();\nconst guess = 'a-wrong-guess';\nconsole.log(guess === stored);",
  'labels.yml': 'packages: [{ module: vault, functions: [{ name: read, label: secret }] }]',
};
const MANIFEST = {
  name: 'service',
  private: true,
  workspaces: ['packages/*'],
  scripts: { test: 'node --test app.test.mjs', alone: 'NODE_OPTIONS=--no-warnings node plain.cjs' },
  dependencies: {
    '@acme/zipped-esm': 'file:vendor/zipped-esm',
    hooks: 'workspace:*',
    vault: 'file:vendor/vault',
    'zipped-cjs': 'file:vendor/zipped-cjs',
  },
};
const LEAKS = [
  '@acme/zipped-esm@4.5.6 index.js:3',
  'own.mjs:3',
  'packages/hooks/index.js:3',
  'zipped-cjs@1.2.3 lib.js:3',
];

let project, yarnFolder, tarball;

function yarn(args, { node = process.execPath, env } = {}) {
  const PATH = [yarnFolder, path.dirname(node), process.env.PATH].join(path.delimiter);
  // An empty cache, so that each run needs the parser.
  const EQTRACE_CACHE = fs.mkdtempSync(path.join(project.dir, '../cache-'));
  return project.exec([path.join(yarnFolder, 'yarn'), ...args], { env: { PATH, EQTRACE_CACHE, ...env } });
}

async function install({ enableGlobalCache = true, ...manifest } = {}) {
  project.write({
    'package.json': { ...MANIFEST, devDependencies: { eqtrace: `file:${tarball}` }, ...manifest },
    '.yarnrc.yml': {
      enableGlobalCache,
      enableImmutableInstalls: false,
      enableTelemetry: false,
      globalFolder: path.join(project.dir, '../yarn-home'),
      npmRegistryServer: execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim(),
    },
  });
  const { status, stdout } = await yarn(['install']);
  expect(status, stdout).toBe(0);
}

function placesFound() {
  const { findings, coverage, faults = [] } = project.report();
  expect([...faults, ...coverage.blindSpots]).toEqual([]);
  const places = findings
    .filter(({ failing }) => failing)
    .map(({ site: { file, line, package: owner } }) => {
      expect(fs.existsSync(path.join(project.dir, file.replace(/(?<=\.zip)\/.*/, ''))), file).toBe(true);
      return owner ? `${owner.name}@${owner.version} ${path.basename(file)}:${line}` : `${file}:${line}`;
    });
  return places.sort();
}

async function expectLeaks(running, leaks, status = 10) {
  const result = await running;
  expect(result.status, result.stdout + result.stderr).toBe(status);
  expect(placesFound()).toEqual(leaks);
  return result;
}

beforeAll(async () => {
  yarnFolder = path.join(installStack('yarn'), '.bin');
  project = createProject(FILES, { name: 'my service', keep: true });
  fs.rmSync(path.join(project.dir, '../node_modules'));
  tarball = packBuild(path.dirname(project.dir));
  await install();
});
afterAll(() => project?.remove());

test.for(RELEASES)('on Node %i, zipped packages load, and have their names and versions', async (release, context) => {
  const running = yarn(['eqtrace', 'run', '--', 'yarn', 'test'], onNode(release, context));
  const { stderr } = await expectLeaks(running, LEAKS);
  expect(stderr).toContain('zipped-cjs@1.2.3');
  expect(project.report().coverage.tests).toBe(4);
});

test('Node may be given the hooks on its command line', async () => {
  const node = ['env', '-u', 'NODE_OPTIONS', 'node', '-r', './.pnp.cjs', '--loader', './.pnp.loader.mjs'];
  await expectLeaks(yarn(['eqtrace', 'run', '--', ...node, 'app.test.mjs']), LEAKS);
});

test('a process without the hooks is watched too', async () => {
  await expectLeaks(yarn(['eqtrace', 'run', '--', 'yarn', 'alone']), ['plain.cjs:3']);
});

test('the cache does not bring a node_modules into the project', async () => {
  await expectLeaks(yarn(['eqtrace', 'run', '--', 'node', 'plain.cjs'], { env: { EQTRACE_CACHE: '' } }), [
    'plain.cjs:3',
  ]);
  expect(fs.readdirSync(path.join(project.dir, '.yarn/.cache/eqtrace'))).not.toEqual([]);
  expect(fs.existsSync(path.join(project.dir, 'node_modules'))).toBe(false);
});

test('the bare agent reports', async () => {
  await expectLeaks(yarn(['node', '--require', 'eqtrace/agent', 'app.test.mjs']), LEAKS, 0);
});

test("a label applies to a zipped package's export", async () => {
  const running = yarn(['eqtrace', 'run', '--config', 'labels.yml', '--', 'node', 'labelled.cjs']);
  await expectLeaks(running, ['labelled.cjs:3']);
});

test('a baseline still holds once the zip files have moved into the project', async () => {
  const run = (...flags) => yarn(['eqtrace', 'run', '--baseline', 'known.json', ...flags, '--', 'yarn', 'test']);
  await expectLeaks(run('--update-baseline'), [], 0);
  await install({ enableGlobalCache: false });
  await expectLeaks(run(), [], 0);
  const accepted = project.report().findings.filter(({ rule, accepted }) => rule === 'insecure-compare' && accepted);
  expect(accepted).toHaveLength(LEAKS.length);
});

test('if eqtrace is forced to stay zipped, it says what to do', async () => {
  await install({ dependenciesMeta: { eqtrace: { unplugged: false } } });
  const { status, stderr } = await yarn(['eqtrace', 'run', '--', 'yarn', 'test']);
  expect(stderr).toContain('yarn unplug eqtrace');
  expect(status).toBe(2);
});
