/** A finding is the same in a bundle as in its source, whatever the bundle's map is like. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { observedIn } from '../../support/findings';
import { createProject } from '../../support/project';
import { applicationFiles, placesOf } from '../support/application';
import { tsconfig } from '../support/set-ups';

const handler = (name, status) => `export function ${name}(request) {
  const presented = request.headers['x-signature'];
  if (presented === sign(request.body)) {
    return { status: ${status} };
  }
  throw new Error('The signature is wrong.');
}`;
const FILES = {
  'package.json': { name: 'shop', type: 'module' },
  'src/[shop]/hooks.js': `import { createHmac } from 'node:crypto';

const sign = (body) => createHmac('sha256', 'shared').update(body).digest('hex');

${handler('onPaid', 200)}

${handler('onRefunded', 200)}

export function onDemo(request) {
  // eqtrace-ignore: the demo key is public
  if (!(request.headers['x-signature'] === sign(request.body + 'demo'))) return { status: 401 };
}
`,
  'main.js': `import * as hooks from './src/[shop]/hooks.js';
    for (const name of ['onPaid', 'onRefunded', 'onDemo']) {
      try {
        hooks[name]({ headers: { 'x-signature': '0'.repeat(64) }, body: '{}' });
      } catch {}
    }`,
};
const PLACES = [7, 15, 23].map((line) => `src/[shop]/hooks.js:${line}`);
const BUNDLE = 'build/server/main.cjs';

async function bundle(project, ...flags) {
  const result = await project.exec([
    ...['esbuild', 'main.js', '--bundle', '--minify', '--platform=node', `--outfile=${BUNDLE}`],
    ...flags,
  ]);
  expect(result.status, result.stderr).toBe(0);
}

const withoutGeneratedIds = (site) => ({ ...site, generatedIds: undefined });
const whatRan = (project) => ({
  findings: observedIn(project.report()),
});

async function findingsOf(project, ...command) {
  const result = await project.run(['node', ...command]);
  expect(result.status, result.stderr).toBe(10);
  return whatRan(project).findings.map(({ id, site, failing, fix }) => ({
    id,
    site: withoutGeneratedIds(site),
    failing,
    fix: fix.code,
  }));
}

const renaming = (rename) => (map) => ({ ...map, sources: map.sources.map(rename) });
const fromRoot = (source) => source.replace('../../', '');

test.for([
  ['is as the bundler wrote it', (map) => map],
  ['is missing', undefined],
  ['escapes its names', renaming(encodeURI)],
  ['has names for another depth', renaming((source) => source.slice('../'.length))],
  ["has webpack's names", renaming((source) => `webpack://@acme/shop/./${fromRoot(source)}?1a2b`)],
  ["has Turbopack's names", renaming((source) => `turbopack:///[project]/${fromRoot(source)}`)],
  ['names files that are nowhere', renaming((source) => `/builds/elsewhere/${path.basename(source)}`)],
  ['gives only the file', (map) => ({ ...map, mappings: 'AAAA' })],
])('a minified bundle whose map %s gives the findings of its source', async ([, change]) => {
  const project = createProject(FILES);
  const expected = await findingsOf(project, 'main.js');
  expect(placesOf(whatRan(project)).sort()).toEqual(PLACES.toSorted());
  await bundle(project, ...(change ? ['--sourcemap'] : []));
  if (change) project.write({ [`${BUNDLE}.map`]: change(JSON.parse(project.read(`${BUNDLE}.map`))) });
  expect(await findingsOf(project, BUNDLE)).toEqual(expected);
});

test('a bundle with no map keeps its own places once the source has changed', async () => {
  const project = createProject(FILES);
  await bundle(project);
  project.write({ 'src/[shop]/hooks.js': `export const isPaid = (order) => order.status === 'paid-in-full';` });
  await findingsOf(project, BUNDLE);
  expect(placesOf(whatRan(project))).toEqual(Array(3).fill(`${BUNDLE}:1`));
});

test('a written file with a long line is not taken for a bundle of its neighbour', async () => {
  const source = FILES['src/[shop]/hooks.js'];
  const long = `export const table = [${'(a, b) => a, '.repeat(200)}];`;
  const project = createProject({ ...FILES, 'src/[shop]/hooks.js': source + long, 'src/hooks.js': source });
  await findingsOf(project, 'main.js');
  expect(placesOf(whatRan(project)).sort()).toEqual(PLACES.toSorted());
});

test('of two routes with the same code, a bundle with no map belongs to the one that it is named after', async () => {
  const route = FILES['src/[shop]/hooks.js'];
  const project = createProject({ ...FILES, 'src/a/hooks.js': route, 'src/z/hooks.js': route });
  await bundle(project);
  fs.cpSync(path.join(project.dir, BUNDLE), path.join(project.dir, 'build/z/hooks.cjs'));
  await findingsOf(project, 'build/z/hooks.cjs');
  expect(new Set(whatRan(project).findings.map(({ site }) => site.file))).toEqual(new Set(['src/z/hooks.js']));
});

test('a file that a loader changes, leaving no map, has the places that it has on disk', async () => {
  const project = createProject({
    'loader.cjs': `const { transformSync } = require('esbuild');
      require.extensions['.js'] = (module, file) => {
        const { code } = transformSync(require('node:fs').readFileSync(file, 'utf8'), { minifyWhitespace: true });
        module._compile('let loaded = { file: true };\\n\\n' + code, file);
      };`,
    'auth.js': `const { createHmac } = require('node:crypto');

      exports.verify = (body, signature) => {
        const expected = createHmac('sha256', 'shared').update(body).digest('hex');
        return signature === expected;
      };`,
    'main.js': `const { verify } = require('./auth.js');\n\nverify('{}', '0'.repeat(64));`,
  });
  await project.run(['node', 'main.js']);
  const [plain] = project.report().findings;
  await project.run(['node', '--require=./loader.cjs', 'main.js']);
  const [{ id, site, callPath }] = project.report().findings;
  expect({ id, site: withoutGeneratedIds(site) }).toEqual({ id: plain.id, site: plain.site });
  expect(callPath.at(-1)).toMatchObject({ file: 'main.js', line: 3 });
});

test("tsc's output with no map gives the findings of its source, and a baseline of the output still holds", async () => {
  const sources = applicationFiles({ esm: true, extension: 'ts' });
  const project = createProject({
    ...sources,
    ...tsconfig({ rootDir: 'src', outDir: 'dist' }),
    'main.js': `const auth = require('./dist/auth.js'); auth.checkSignature('body', auth.sign('body'));`,
  });
  await project.exec(['tsc']);
  const run = (...flags) => project.run(['node', 'main.js'], { flags: ['--baseline', 'accepted.json', ...flags] });
  const original = sources['src/auth.ts'];
  project.write({ 'src/auth.ts': original.replace('signature !== sign(body)', '!isSame(signature, sign(body))') });
  await run('--update-baseline');
  expect(whatRan(project).findings).toMatchObject([{ site: { file: 'dist/auth.js' } }]);

  project.write({ 'src/auth.ts': original });
  expect((await run()).status).toBe(0);
  const { findings, baseline } = project.report();
  expect(findings.filter(({ site }) => site.line === 20)).toMatchObject([
    { rule: 'insecure-compare', site: { file: 'src/auth.ts', column: 7 }, accepted: { by: 'baseline' } },
  ]);
  expect(baseline.stale).toEqual([]);
});

const FLOW = {
  'babel.config.json': { presets: ['@babel/flow', ['@babel/env', { targets: 'node 20' }]] },
  'keys.js': `export function assertDistinct(headers: {| +token: ?string |}, adminToken: ?string) {
      if (headers.token === adminToken) throw new Error('The tokens must differ.');
    }
    export function authorize(req: any, apiKey: ?string): void {
      if ((req.headers['x-api-key']: any) !== apiKey) throw new Error('Invalid key');
    }`,
  'keys.test.js': `import { assertDistinct, authorize } from './keys';
    test('refuses a wrong key', () => {
      const req = { headers: { 'x-api-key': 'Zq81-wrong-key-5540' } };
      expect(() => authorize(req, 'Vt47-right-key-9035')).toThrow();
      assertDistinct({ token: req.headers['x-api-key'] }, 'Hs93-admin-key-1276');
    });`,
};
const JEST = ['jest', '--no-cache'];

test('a source with Flow types is read like any other, and can be mended', async () => {
  const project = createProject(FLOW);
  expect((await project.run(JEST)).status).toBe(10);
  expect(project.report().findings).toMatchObject([
    { level: 'error', site: { file: 'keys.js', line: 5, functionName: 'authorize' } },
  ]);
  expect((await project.eqtrace(['fix'])).status).toBe(0);
  expect((await project.run(JEST)).status).toBe(0);
});

test('a baseline that format 1 wrote for a source with Flow types still holds', async () => {
  const project = createProject({ ...FLOW, 'accepted.json': { version: 1, findings: [{ id: 'b68ddc0d3194e375' }] } });
  expect((await project.run(JEST, { flags: ['--baseline', 'accepted.json'] })).status).toBe(0);
  expect(project.report().findings).toMatchObject([{ accepted: { by: 'baseline' } }]);
});
