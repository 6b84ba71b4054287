/** Choosing which tests are recorded. */
import { expect, test } from 'vitest';
import { observedIn } from '../../support/findings';
import { AGENT, createProject } from '../../support/project';
import { applicationFiles, placesOf, projectFiles } from '../support/application';
import { SET_UPS } from '../support/set-ups';

const FILES = {
  'keys.js': `// @label secret
    exports.makeKey = (name) => ['q7Zr', name, 'Lw92xT'].join('-');
    exports.first = (a, b) => a === b;
    exports.second = (a, b) => a === b;
    exports.third = (a, b) => a === b;`,
  'test/early.js': `const { first, second, makeKey } = require('../keys.js');
    const atImport = makeKey('import');
    let inHook;
    describe('early', () => {
      before(() => (inHook = makeKey('hook')));
      it('from an import', () => console.log('ran', first(atImport, 'a-wrong-guess')));
      it('from a hook', () => console.log('ran', second(inHook, 'a-wrong-guess')));
    });`,
  'test/late.js': `const { third, makeKey } = require('../keys.js');
    it('late', () => console.log('ran', third(makeKey('test'), 'a-wrong-guess')));`,
};
const CONFIG = { 'appmap.yml': 'eqtrace:\n  tests: [test/late.js]\n' };

test.for([
  ['--tests', { flags: ['--tests', 'test/e*'] }, [3, 4]],
  ['--tests twice', { flags: ['--tests', '**/early.js', '--tests', '**/late.js'] }, [3, 4, 5]],
  ['--test-name, and a secret from a hook', { flags: ['--test-name', 'early from a h'] }, [4]],
  ['EQTRACE_TEST_NAME, and a secret from an import', { env: { EQTRACE_TEST_NAME: 'import$' } }, [3]],
  ['eqtrace.tests', { files: CONFIG }, [5]],
  ['EQTRACE_TESTS over eqtrace.tests', { files: CONFIG, env: { EQTRACE_TESTS: 'test/early.js' } }, [3, 4]],
  ['a flag over the environment', { flags: ['--tests', 'test/late.js'], env: { EQTRACE_TESTS: 'test/early.js' } }, [5]],
])('%s: the chosen tests are recorded, and all run', async ([, { files, ...options }, lines]) => {
  const project = createProject({ ...FILES, ...files });
  const { stdout } = await project.run(['mocha'], options);
  expect(stdout.match(/ran false/g)).toHaveLength(3);
  expect(placesOf(project.report())).toEqual(lines.map((line) => `keys.js:${line}`));
  expect(project.report().coverage).toMatchObject({ subset: true, tests: lines.length });
});

test('the bare agent takes its selection from the environment', async () => {
  const project = createProject(FILES);
  await project.exec(['mocha'], { env: { NODE_OPTIONS: `--require=${AGENT}`, EQTRACE_TESTS: 'test/late.js' } });
  expect(placesOf(project.report())).toEqual(['keys.js:5']);
});

test.for([
  ['--tests', 'spec/**'],
  ['--test-name', 'no such test'],
])('%s that matches no test gives status 2', async (flags) => {
  const result = await createProject(FILES).run(['mocha'], { flags });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('matches no test. 3 other') });
});

test.for(['node:test', 'Vitest in threads', 'Jest in band', 'AVA', 'tape'])(
  'one test is chosen under %s',
  async (name) => {
    const { runner, style, files, command } = SET_UPS[name];
    const project = createProject({ ...projectFiles(runner, style), ...files });
    await project.run(command, { flags: ['--tests', 'test/auth.*', '--test-name', 'signed|adds'] });
    expect(observedIn(project.report())).toMatchObject([{ site: { line: 20 } }]);
    expect(project.report().coverage.tests).toBe(1);
  },
);

test.for([
  ['node:test', `require('node:test')('needs a database', (t) => t.skip()); require('node:test')('runs', () => {});`],
  ['Mocha', `it('needs a database', function () { this.skip(); }); it('runs', () => {});`],
  [
    'Vitest in forks',
    `import { test } from 'vitest'; test('runs', () => {}); test('needs a database', ({ skip }) => skip());`,
  ],
])('a test that skips itself under %s is not counted, and cannot make a selection clean', async ([name, source]) => {
  const { files, command } = SET_UPS[name];
  const project = createProject({
    ...files,
    'test/auth.test.js': source,
    ...(name === 'node:test' && { 'test/sum.test.js': '' }),
  });
  expect((await project.run(command)).status).toBe(0);
  expect(project.report().coverage.tests).toBe(1);
  expect(await project.run(command, { flags: ['--test-name', 'database'] })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('matches only tests that skipped themselves'),
  });
});

test('a finding from before a test skipped itself stands', async () => {
  const project = createProject({
    'keys.js': FILES['keys.js'],
    'test/skip.js': `const { first, makeKey } = require('../keys.js');
      it('gives up', function () { first(makeKey('test'), 'a-wrong-guess'); this.skip(); });`,
  });
  expect((await project.run(['mocha'], { flags: ['--test-name', 'gives up'] })).status).toBe(10);
});

test('vitest run $(eqtrace tests) runs only the files that touched a secret', async () => {
  const { runner, style, command } = SET_UPS['Vitest in forks'];
  const project = createProject(projectFiles(runner, style));
  await project.run(command);
  const { stdout } = await project.eqtrace(['tests']);
  expect(stdout).toBe('test/auth.test.ts\n');
  await project.run([...command, stdout.trim()]);
  expect(project.report()).toMatchObject({ findings: [{}, {}], coverage: { tests: 2 } });
});

const DELIVER = `async function deliver(port) {
  const response = await fetch('http://127.0.0.1:' + port, { headers: { 'x-signature': 'f'.repeat(64) } });
  expect(response.status).toBe(401);
}`;

test('a server from a global set-up is recorded for the chosen tests, and its clients are listed', async () => {
  const project = createProject({
    ...applicationFiles(),
    'vitest.config.mjs': `export default { test: { globals: true, globalSetup: './set-up.mjs' } };`,
    'set-up.mjs': `import server from './src/server.js';
      export async function setup() { process.env.PORT = (await server.listen()).address().port; }`,
    'client.test.js': `${DELIVER} test('delivers', () => deliver(process.env.PORT));`,
    'other.test.js': `test('does nothing', () => {});`,
  });
  for (const flags of [[], ['--tests', 'client.test.js']]) {
    await project.run(['vitest', 'run'], { flags });
    expect(placesOf(project.report())).toEqual(['src/auth.js:20']);
    expect(project.report().coverage.secretTestFiles).toEqual(['client.test.js']);
  }
});

test.for([
  ['Jest', ['jest', '--no-cache']],
  ['Vitest', ['vitest', 'run', '--globals']],
])('tests that overlap under %s keep their own findings', async ([, command]) => {
  const project = createProject({
    ...applicationFiles(),
    'overlap.test.js': `${DELIVER}
      const { listen } = require('./src/server.js');
      const shared = listen();
      const done = [];
      const [own, other] = [0, 1].map(() => new Promise((resolve) => done.push(resolve)));
      test.concurrent('only waits', () => Promise.all([own, other]));
      test.concurrent('has a server', async () => deliver((await listen()).address().port).then(done[0]));
      test.concurrent('shares a server', async () => own.then(async () => deliver((await shared).address().port)).then(done[1]));`,
  });
  for (const name of ['has a server', 'shares a server']) {
    await project.run(command, { flags: ['--test-name', name] });
    expect(observedIn(project.report())).toMatchObject([{ site: { line: 20 }, tests: [{ name }] }]);
  }
  await project.run(command);
  expect(project.report().findings[0].tests.map(({ name }) => name)).toContain('has a server');
});

test('a selection under a runner whose tests cannot be told apart gives status 2, and says so', async () => {
  const project = createProject({
    ...FILES,
    'main.js': `globalThis.it = (_, run) => run(); require('./test/late.js');`,
  });
  const result = await project.run(['node', 'main.js'], { flags: ['--tests', 'test/late.js'] });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('No test was seen at all') });
});
