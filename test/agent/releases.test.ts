/** The smoke suite: each way that code is loaded, on each release of Node. */
import { describe, expect, test } from 'vitest';
import { AGENT, createProject } from '../support/project';
import { applicationFiles, expectBothFindings, placesOf, projectFiles } from './support/application';
import { onNode, RELEASES } from './support/nodes';
import { SET_UPS } from './support/set-ups';

const SMOKE = [
  'node:test',
  'node:test with ES modules',
  'Vitest in forks',
  'Jest in band',
  'tsx with CommonJS',
  'tsx with ES modules',
  'ts-node with ES modules',
];
const CHECK = `checkKey('a-wrong-guess');`;

describe.for(RELEASES)('Node %i', (release) => {
  test.for(SMOKE)('%s', async (name, context) => {
    const { runner, style, files, command } = SET_UPS[name];
    const project = createProject({ ...projectFiles(runner, style), ...files }, onNode(release, context));
    expectBothFindings(project, await project.run(command), style);
  });

  test.skipIf(release < 22).for([
    ['module', { esm: true }],
    ['commonjs', { esm: false }],
  ])("Node's own type stripping, with type %s", async ([, kind], context) => {
    const style = { ...kind, extension: 'ts', suffix: '.ts' };
    const project = createProject(projectFiles('node:test', style), onNode(release, context));
    expectBothFindings(project, await project.run(['node', '--test']), style);
  });

  test.for(['--require', '--import'])('the bare agent, with %s', async (flag, context) => {
    const files = {
      ...applicationFiles({ esm: true, extension: 'mjs' }),
      'between.mjs': `export * from './src/auth.mjs';`,
      'required.cjs': `require('./between.mjs').${CHECK} console.log('ran');`,
      'imported.mjs': `import './required.cjs';`,
    };
    const project = createProject(files, onNode(release, context));
    for (const main of ['required.cjs', 'imported.mjs']) {
      const result = await project.exec(['node', flag, AGENT, main]);
      expect(result, result.stderr).toMatchObject({ status: 0, stdout: 'ran\n' });
      const report = project.report();
      const isBlindSpot = report.coverage.blindSpots.some(({ file }) => file === 'src/auth.mjs');
      expect(placesOf(report)).toEqual(isBlindSpot ? [] : ['src/auth.mjs:12']);
      // Before Node 24.12, whether --import comes in time depends on the minor release.
      if (release >= 24 || flag === '--require') expect(isBlindSpot).toBe(false);
    }
  });

  test("Node's modules stay unloaded, and are hooked however the program gets them", async (context) => {
    const ways = [
      `require('node:child_process').spawnSync('node', ['child.js'], { env: { PATH: process.env.PATH } })`,
      `process.getBuiltinModule('child_process').fork('child.js', { env: {} })`,
      `import('node:child_process').then(({ execSync }) => execSync('node child.js'))`,
      `require('node:cluster').setupPrimary({ exec: 'child.js' }); require('node:cluster').fork().disconnect()`,
      `import('node:worker_threads').then(({ Worker }) => new Worker('./child.js', { execArgv: [] }))`,
    ];
    const project = createProject(
      { ...applicationFiles(), 'child.js': `require('./src/auth.js').${CHECK}` },
      onNode(release, context),
    );
    for (const way of ways) {
      project.write({
        'main.js': `console.log(process.moduleLoadList.filter((name) => /Module (child_process|worker_threads|http2)$/.test(name))); ${way}`,
      });
      const { stdout } = await project.run(['node', 'main.js']);
      expect([stdout, placesOf(project.report())], way).toEqual(['[]\n', ['src/auth.js:12']]);
    }
  });

  test('a request over HTTP/2 is read, though no watched file names the module', async (context) => {
    const main = `import { readFileSync } from 'node:fs';
      const { createServer, connect } = await import('node:http' + 2);
      const server = createServer().on('stream', (stream, headers) => {
        stream.respond({ ':status': headers['x-api-key'] === readFileSync('stored', 'utf8') ? 200 : 401 }, { endStream: true });
      });
      server.listen(0, '127.0.0.1', () => {
        const session = connect('http://127.0.0.1:' + server.address().port);
        session.request({ 'x-api-key': 'Zq81-wrong-guess' }).on('close', () => session.close(() => server.close())).resume();
      });`;
    const project = createProject({ 'main.mjs': main, stored: 'Vt47-right-value' }, onNode(release, context));
    await project.run(['node', 'main.mjs']);
    expect(placesOf(project.report())).toEqual(['main.mjs:4']);
  });

  test('workers and child processes', async (context) => {
    const project = createProject(
      {
        ...applicationFiles(),
        'worker.mjs': `import auth from './src/auth.js'; auth.${CHECK}`,
        'child.js': `require('./src/auth.js').checkSignature('body', 'f'.repeat(64));`,
        'main.js': `new (require('node:worker_threads').Worker)('./worker.mjs', { env: {} });
          require('node:child_process').fork('child.js', { env: {} });`,
      },
      onNode(release, context),
    );
    await project.run(['node', 'main.js']);
    expect(placesOf(project.report())).toEqual(['src/auth.js:12', 'src/auth.js:20']);
  });
});

test.for(RELEASES)('on Node %i, ES modules are watched after node:test has mocked one', async (release, context) => {
  const files = {
    ...applicationFiles({ esm: true }),
    'package.json': { type: 'module' },
    'mocks.test.js': `import { equal } from 'node:assert'; import { mock, test } from 'node:test';
      mock.module('./src/server.js', { namedExports: { listen: 'mocked' } });
      const [{ checkKey }, { listen }] = [await import('./src/auth.js'), await import('./src/server.js')];
      test('refuses', () => equal(checkKey('a-wrong-guess') || listen, 'mocked'));`,
  };
  const project = createProject(files, onNode(release, context));
  const { status, stdout, stderr } = await project.run(['node', '--experimental-test-module-mocks', '--test']);
  expect(status, stdout + stderr).toBe(10);
});
