import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const leak = (secret = 'process.env.API_TOKEN') =>
  `export const allows = (req) => req.headers['x-token'] === ${secret};`;
const placesIn = (project) => project.report().findings.map(({ site }) => `${site.file}:${site.line}`);

test('it reads the source, runs none of it, and says how to get the rest', async () => {
  const project = createProject({ 'src/auth.js': `require('node:fs').writeFileSync('ran', '');\n${leak()}` });
  const { status, stdout, stderr } = await project.eqtrace(['check']);
  expect([status, stdout]).toEqual([10, '']);
  expect(stderr).toMatch(/warning {2}untested-compare {2}src\/auth\.js:2:\d+[^]*the environment variable API_TOKEN/);
  expect(stderr).toMatch(/Read the source of 1 file, and ran nothing\.\n.*eqtrace run -- npm test/);
  expect(project.report()).toMatchObject({ sourceOnly: true, outcome: 'failed', checks: [{ ran: false }] });
  expect(fs.readdirSync(project.dir).sort()).toEqual(['package.json', 'src', 'tmp']);
  expect(fs.readdirSync(project.out)).toEqual(expect.arrayContaining(['report.html', 'report.sarif', 'junit.xml']));
  expect((await project.eqtrace(['check', '--fail-on', 'error'])).status).toBe(0);
});

test('it leaves out tests, generated and browser code, and what is ignored or excluded', async () => {
  const project = createProject({
    '.gitignore': '/build\n',
    'appmap.yml': 'packages: [{ path: src, exclude: [legacy, spared] }]',
    'src/.gitignore': '*.local.js\n!kept.local.js\n',
    ...Object.fromEntries(
      ['build/a.js', 'src/a.local.js', 'src/kept.local.js', 'src/legacy/a.js', 'src/a.test.js', 'src/__mocks__/a.js']
        .concat('src/a.min.js', 'node_modules/a/index.js', '.next/a.js', 'src/.server/a.ts', 'src/build/a.tsx')
        .map((file) => [file, leak()]),
    ),
    'src/compiled.js': `${leak()}\n//# sourceMappingURL=compiled.js.map\n`,
    'src/form.jsx': `'use client';\n${leak()}`,
    'src/named.js': leak().replace('allows', 'spared'),
  });
  await project.eqtrace(['check']);
  expect(placesIn(project)).toEqual(['src/.server/a.ts:1', 'src/build/a.tsx:1', 'src/kept.local.js:1']);
});

test.for([
  ['a relative path that names the compiled file', '../lib/keys.js', {}],
  [
    'paths that a tsconfig.json inherits',
    '@/keys',
    {
      'base.json': '{ /* shared */ "compilerOptions": { "paths": { "@/*": ["./lib/*"], } } }',
      'app/tsconfig.json': { extends: '../base.json' },
    },
  ],
  ['a baseUrl', 'lib/keys', { 'tsconfig.json': { compilerOptions: { baseUrl: '.' } } }],
  ['the imports of a package.json', '#keys', { 'package.json': { imports: { '#keys': './lib/keys.ts' } } }],
  [
    'a workspace that is not built',
    '@shop/keys',
    {
      'keys/package.json': { name: '@shop/keys', main: 'dist/index.js' },
      'keys/src/index.ts': `export * from '../../lib/keys';`,
    },
  ],
])('it follows a value through %s', async ([, specifier, files]) => {
  const project = createProject({
    'lib/keys.ts': 'export const current = (): string => process.env.PARTNER_SECRET!;',
    'app/route.ts': `import { current } from '${specifier}';\nexport const allows = (req) => req.headers.partner === current();`,
    ...files,
  });
  await project.eqtrace(['check']);
  expect(project.report().findings).toMatchObject([
    { secret: { description: 'the environment variable PARTNER_SECRET' } },
  ]);
});

test('the cache gives way to a change in a file that a check only imports', async () => {
  const project = createProject({
    'node_modules/.keep': '',
    'keys.js': `export const current = () => 'plain';`,
    'route.js': `import { current } from './keys.js';\nexport const allows = (req) => req.headers.partner === current();`,
  });
  expect((await project.eqtrace(['check'])).status).toBe(0);
  const cache = path.join(project.dir, 'node_modules/.cache/eqtrace');
  const [entry] = fs.readdirSync(cache).filter((name) => name.startsWith('survey-'));
  project.write({ 'keys.js': 'export const current = () => process.env.PARTNER_SECRET;' });
  expect((await project.eqtrace(['check'])).status).toBe(10);
  fs.writeFileSync(path.join(cache, entry), 'damaged');
  expect((await project.eqtrace(['check'])).status).toBe(10);
});

test('paths choose the files, and keep the baseline entries of the others', async () => {
  const project = createProject({ 'a/one.js': leak(), 'b/two.js': leak(), 'c.js': leak() });
  const baseline = ['--baseline', 'base.json'];
  await project.eqtrace(['check', ...baseline, '--update-baseline']);
  expect((await project.eqtrace(['check', 'a', 'c.js', ...baseline, '--update-baseline'])).status).toBe(0);
  expect(placesIn(project)).toEqual(['a/one.js:1', 'c.js:1']);
  expect(JSON.parse(project.read('base.json')).findings).toHaveLength(3);
});

test('a file that cannot be parsed is a blind spot, and with no file read the status is 2', async () => {
  const project = createProject({ 'broken.js': 'const = ;', 'a.test.js': leak() });
  expect(await project.eqtrace(['check'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No source file was read'),
  });
  project.write({ 'fine.js': 'export {};' });
  expect((await project.eqtrace(['check'])).status).toBe(0);
  expect(project.report().coverage.blindSpots).toMatchObject([{ kind: 'file', file: 'broken.js' }]);
  expect(await project.eqtrace(['check', 'missing'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('missing: there is no such'),
  });
});

test('a large project gives each of its findings once, on however many threads', async () => {
  const files = Array.from({ length: 1300 }, (_, n) => [`src/${n}.js`, n % 100 ? `export const n = ${n};` : leak()]);
  const project = createProject(Object.fromEntries(files));
  await project.eqtrace(['check']);
  expect([placesIn(project).length, project.report().coverage.files]).toEqual([13, 1300]);
});

test('a key that is written in the source is in no output', async () => {
  const key = 'k3y-9f2c41d77be0';
  const project = createProject({ 'node_modules/.keep': '', 'auth.js': leak(`'${key}'`) });
  const { status, stderr } = await project.eqtrace(['check']);
  const written = ['tmp', 'node_modules'].flatMap((folder) =>
    fs
      .readdirSync(path.join(project.dir, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile()),
  );
  expect(status).toBe(10);
  expect(
    [stderr, ...written.map(({ parentPath, name }) => project.read(path.join(parentPath, name)))].join(),
  ).not.toContain(key);
});
