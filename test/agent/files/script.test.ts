/** Places in the original source, through source maps. */
import { expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { applicationFiles, placesOf, projectFiles } from '../support/application';
import { tsconfig } from '../support/set-ups';

const TS = { esm: true, extension: 'ts', suffix: '.js' };
const CHECKS = `auth.checkKey('a-wrong-guess'); auth.checkSignature('body', auth.sign('body'));`;

test.for([
  ['CommonJS with map files', { sourceMap: true }, 'commonjs'],
  ['ES modules with inline maps', { inlineSourceMap: true, inlineSources: true, module: 'esnext' }, 'module'],
])("tsc's output as %s", async ([, options, type]) => {
  const project = createProject({
    ...projectFiles('node:test', { ...TS, type }),
    ...tsconfig({ outDir: 'build', ...options }),
  });
  await project.exec(['tsc']);
  const result = await project.run(['node', '--test', 'build/test/auth.test.js', 'build/test/sum.test.js']);
  const { findings, coverage } = project.report();
  expect(result.status, result.stderr).toBe(10);
  expect(findings.map(({ site, tests }) => [site.file, site.line, site.column, tests[0].file])).toEqual([
    ['src/auth.ts', 12, 10, 'build/test/auth.test.js'],
    ['src/auth.ts', 20, 7, 'build/test/auth.test.js'],
  ]);
  expect(coverage.blindSpots).toEqual([]);
});

test('a minified bundle with a map', async () => {
  const project = createProject({
    ...applicationFiles(TS),
    'main.ts': `import * as auth from './src/auth'; ${CHECKS}`,
  });
  await project.exec([
    'esbuild',
    'main.ts',
    '--bundle',
    '--minify',
    '--sourcemap',
    '--platform=node',
    '--outdir=build',
  ]);
  await project.run(['node', 'build/main.js']);
  expect(placesOf(project.report())).toEqual(['src/auth.ts:12', 'src/auth.ts:20']);
});

test.for([
  ['missing', undefined],
  ['not JSON', '{"version":'],
  ['JSON of another kind', '[1]'],
  ['about a file that is gone', { version: 3, sources: ['gone.ts'], mappings: 'AAAA;'.repeat(30) }],
  ['pointing past the end', { version: 3, sources: ['../main.js'], mappings: `AAgoBA;${'AAAA;'.repeat(30)}` }],
])('a map that is %s leaves the generated place', async ([, map]) => {
  const project = createProject({
    'src/auth.js': `${applicationFiles()['src/auth.js']}//# sourceMappingURL=auth.js.map`,
    ...(map && { 'src/auth.js.map': map }),
    'main.js': `const auth = require('./src/auth.js'); ${CHECKS}`,
  });
  await project.run(['node', 'main.js']);
  expect([placesOf(project.report()), project.report().coverage.blindSpots]).toEqual([
    ['src/auth.js:12', 'src/auth.js:20'],
    [],
  ]);
});

const PAGE = `const React = { createElement: (...parts) => parts };
// @label secret
const adminKey = () => ['q7Zr', 'Lw92xT'].join('-');
export const Page = ({ given }) => (
  <main title="é">
    {given === adminKey() ? <b>admin</b> : null}
  </main>
);`;
const PAGE_TEST = `import { Page } from './page';\ntest('renders', () => void Page({ given: 'a-wrong-guess' }));`;

test.for([
  ['Vitest', 'jsx', ['vitest', 'run', '--globals']],
  ['Jest', 'jsx', ['jest', '--no-cache']],
  ['tsx', 'tsx', ['mocha', '--require=tsx', '--ui=tdd', 'page.test.tsx']],
])('JSX under %s', async ([, extension, command]) => {
  const project = createProject({
    [`page.${extension}`]: PAGE,
    [`page.test.${extension}`]: PAGE_TEST,
    'babel.config.json': { comments: false, presets: ['@babel/env', '@babel/react'] },
    ...tsconfig({ jsx: 'react' }),
    'vitest.config.mjs': `export default { oxc: { jsx: { runtime: 'classic' } } };`,
  });
  const result = await project.run(command);
  expect(result.status, result.stdout + result.stderr).toBe(10);
  expect(project.report().findings.map(({ site }) => site)).toMatchObject([
    { file: `page.${extension}`, line: 6, column: 6 },
  ]);
});

test('a stack trace through a source map keeps its lines', async () => {
  const main = `const a: string = 'a';\nfunction fail(b: string) {\n  if (a === b && b !== a + a)\n    throw new Error();\n}\nfail(a);`;
  const project = createProject({ 'main.ts': main });
  const { stderr } = await project.run(['tsx', 'main.ts']);
  expect(stderr.match(/main\.ts:\d+:\d+/g).slice(0, 2)).toEqual(['main.ts:4:11', 'main.ts:6:1']);
});
