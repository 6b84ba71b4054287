/** The oldest and the newest release of each runner that docs/runners.md names. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { placeOf } from '../agent/support/application';
import { onNode } from '../agent/support/nodes';
import { createProject, ROOT } from '../support/project';
import { freePort } from './support/free-port';
import { APPLICATION, SUITES } from './support/runner-suites';
import { installStack } from './support/stack';

const IN_BOTH = [
  ['AVA', 'ava', 'ava'],
  ['Cucumber', 'cucumber', 'cucumber-js'],
  ['Jasmine', 'jasmine', 'jasmine'],
  ['Jest', 'jest', 'jest --runInBand --no-cache'],
  ['lab with coverage', 'lab', 'lab --coverage --leaks'],
  ['Mocha through its API', 'mocha', 'node run.cjs'],
  ['Playwright Test', 'playwright', 'playwright test --workers=1'],
  ['tape', 'tape', 'tape test/*.js'],
  ['Vitest', 'vitest', 'vitest run'],
];
const STACKS = {
  'oldest-runners': {
    release: 20,
    runs: [...IN_BOTH, ['tap with coverage', 'tap', 'tap --no-check-coverage'], ['nyc', 'mocha', 'nyc mocha']],
  },
  'newest-runners': {
    release: 24,
    runs: [
      ...IN_BOTH,
      ['Cucumber in parallel', 'cucumber', 'cucumber-js --parallel 2'],
      ['Jasmine in parallel', 'jasmine', 'jasmine --parallel=2 --config=parallel.json'],
      ['tap', 'tap', 'tap --disable-coverage --allow-empty-coverage --timeout=0'],
      ['Vitest in vm threads', 'vitest', 'vitest run --pool=vmThreads --maxWorkers=1'],
      ['Vitest in vm forks', 'vitest', 'vitest run --pool=vmForks --maxWorkers=1'],
    ],
  },
};

function createRunnerProject(stack, files, context) {
  const project = createProject(files, onNode(STACKS[stack].release, context));
  fs.symlinkSync(installStack(stack), path.join(project.dir, 'node_modules'));
  return project;
}

describe.for(Object.keys(STACKS))('%s', (stack) => {
  test.for(STACKS[stack].runs)('%s: tests are counted, named and chosen', async ([, runner, line], context) => {
    const { files, testFile, name, count } = SUITES[runner];
    const parallel = { 'parallel.json': { spec_dir: 'spec', spec_files: ['*Spec.js'] } };
    const project = createRunnerProject(stack, { ...APPLICATION, ...parallel, ...files }, context);
    const command = line.split(' ');

    const result = await project.run(command);
    expect(result.status, result.stdout + result.stderr).toBe(10);
    const { findings, coverage } = project.report();
    expect(findings.map(({ site, failing }) => [`${placeOf(site)}:${site.column}`, failing])).toEqual([
      ['src/auth.js:8:10', true],
      ['src/auth.js:13:10', false],
    ]);
    expect(findings[0].tests).toEqual([{ file: testFile, name }]);
    expect(coverage).toMatchObject({ tests: count, blindSpots: [], secretTestFiles: [testFile] });

    const chosen = await project.run(command, { flags: ['--tests', testFile, '--test-name', 'forgery|adds'] });
    expect(chosen.status, chosen.stdout + chosen.stderr).toBe(10);
    expect(project.report().coverage.tests).toBe(1);
  });

  test("a finding in Playwright's web server is recorded for any chosen test", async (context) => {
    const visit = (name, headers) => `require('@playwright/test').test('${name}', ({ request }) =>
      request.get('http://127.0.0.1:' + process.env.PORT, { headers: ${headers} }));`;
    const project = createRunnerProject(
      stack,
      {
        ...APPLICATION,
        'server.js': `require('node:http').createServer((request, response) => {
          response.end(String(require('./src/auth.js').verify('{}', request.headers['x-signature'])));
        }).listen(process.env.PORT, '127.0.0.1');`,
        'playwright.config.js': `module.exports = {
          workers: 1,
          webServer: { command: 'node server.js', url: 'http://127.0.0.1:' + process.env.PORT },
        };`,
        'a.spec.js': visit('forges', `{ 'x-signature': '0'.repeat(64) }`),
        'z.spec.js': visit('looks', '{}'),
      },
      context,
    );
    const env = { PORT: await freePort() };
    const result = await project.run(['playwright', 'test'], { env, flags: ['--tests', 'a.spec.js'] });
    expect(result.status, result.stdout + result.stderr).toBe(10);
    const failing = project.report().findings.filter((finding) => finding.failing);
    expect(failing.map(({ site }) => placeOf(site))).toEqual(['src/auth.js:8']);
    expect(project.report().coverage.secretTestFiles).toContain('a.spec.js');
  });
});

test.for(['vmThreads', 'forks'])(
  "Vitest's %s watch a dependency in each test file, and keep a snapshot's place",
  async (pool, context) => {
    const check = (name) => `import { expect, test } from 'vitest';
      import { verify } from 'signer';
      test('${name}', () => {
        const [a, b] = ['${name}', 'c'];
        if (a !== b) expect(verify('{}', '0'.repeat(64))).toMatchInlineSnapshot();
      });`;
    const files = {
      'src/node_modules/signer/package.json': { name: 'signer', version: '1.0.0', type: 'module', main: 'index.js' },
      'src/node_modules/signer/index.js': SUITES.vitest.files['src/auth.js'],
      'src/a.test.ts': check('a'),
      'src/b.test.ts': check('b'),
    };
    const project = createRunnerProject('newest-runners', files, context);
    const result = await project.run(['vitest', 'run', `--pool=${pool}`, '--maxWorkers=1', '--update']);
    expect(result.status, result.stdout + result.stderr).toBe(10);
    const { findings, coverage } = project.report();
    expect(findings[0].tests.map(({ name }) => name).sort()).toEqual(['a', 'b']);
    expect(coverage.blindSpots).toEqual([]);
    expect(project.read('src/b.test.ts')).toContain('toMatchInlineSnapshot(`false`)');
  },
);

test('Playwright Test with ES modules is watched on a Node.js that loads them on another thread', async (context) => {
  const { files, name } = SUITES.playwright;
  const project = createProject(
    { ...files, 'package.json': { type: 'module' }, 'src/auth.js': SUITES.vitest.files['src/auth.js'] },
    onNode(20, context),
  );
  fs.symlinkSync(installStack('newest-runners'), path.join(project.dir, 'node_modules'));
  const result = await project.run(['playwright', 'test', '--workers=1']);
  expect(result.status, result.stdout + result.stderr).toBe(10);
  expect(project.report().findings[0]).toMatchObject({ site: { line: 8 }, tests: [{ name }] });
  expect(project.report().coverage.blindSpots).toEqual([]);
});

test.for([
  ['uvu', 'other-runners', 'uvu test'],
  ['qunit', 'other-runners', 'qunit test'],
  ['jest', 'oldest-runners', 'jest --runInBand --no-cache --testRunner=jest-jasmine2'],
])(
  'with no adapter, as for %s, a mock request ends with its test and the file is named',
  async ([runner, stack, line]) => {
    const { files, testFile } = SUITES[runner];
    const project = createProject({ ...APPLICATION, ...files });
    fs.symlinkSync(installStack(stack), path.join(project.dir, 'node_modules'));
    const result = await project.run(line.split(' '));
    expect(result.status, result.stdout + result.stderr).toBe(10);
    const { findings, coverage } = project.report();
    expect(findings.map(({ site, tests }) => [site.line, tests])).toEqual(
      [8, 13].map((at) => [at, [{ file: testFile }]]),
    );
    expect(coverage.secretTestFiles).toEqual([testFile]);
  },
);

test('docs/runners.md gives the releases that are tested', () => {
  const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
  const [oldest, newest] = Object.keys(STACKS).map(
    (stack) => JSON.parse(read(`test/stacks/packages/${stack}/package.json`)).dependencies,
  );
  const page = read('docs/runners.md').replace(/ +/g, ' ');
  for (const name of Object.keys(newest)) expect(page).toContain(`| \`${name}\` | ${oldest[name]} | ${newest[name]} |`);
});
