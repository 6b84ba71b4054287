import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { onNode } from '../agent/support/nodes';
import { leakyFiles } from './support/leaky';
import { createStackProject } from './support/stack';

const env = {
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  npm_config_update_notifier: 'false',
  WRANGLER_SEND_METRICS: 'false',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
};
const NODE_TESTS = 'node --test hook.test.mjs';

function createRuntimeProject(script, files = {}, options = {}) {
  const scripts = { test: script, unit: 'bun test sum.test.js', 'on-node': NODE_TESTS };
  const project = createStackProject(
    'runtimes',
    {
      'package.json': { scripts },
      'seed.js': `console.log('seeded');`,
      'sum.test.js': `import { test } from 'bun:test'; test('adds', () => {});`,
      'sum_test.js': `Deno.test('adds', () => {});`,
      'all.sh': 'bun test sum.test.js',
      ...leakyFiles(),
      ...files,
    },
    options,
  );
  // As Bun's install script does.
  const modules = path.join(project.dir, 'node_modules');
  const build = fs.readdirSync(path.join(modules, '@oven')).sort()[0];
  fs.rmSync(path.join(modules, '.bin/bun'));
  fs.symlinkSync(path.join(modules, '@oven', build, 'bin/bun'), path.join(modules, '.bin/bun'));
  return project;
}

async function outcomeOf(project, command = ['npm', 'test']) {
  const { status, stdout, stderr } = await project.run(command, { env: { ...env, HOME: path.dirname(project.dir) } });
  const { faults, coverage, commandStatus } = project.report();
  expect(commandStatus || 0, stdout + stderr).toBe(0);
  return { status, faults, blindSpots: coverage.blindSpots.map(({ message }) => message) };
}

const naming = (runtime) => [expect.stringMatching(new RegExp(`on ${runtime}, .*"eqtrace check"`))];

test.for([
  ['Bun', 'node seed.js && bun test sum.test.js'],
  ['Bun', `${NODE_TESTS} && sh all.sh`],
  ['Bun', `${NODE_TESTS} && bun run unit`],
  ['Bun', `${NODE_TESTS} && ./node_modules/.bin/bun test sum.test.js`],
  ['Bun', 'node seed.js && bun seed.js'],
  ['Deno', `${NODE_TESTS} && deno test --no-remote sum_test.js`],
  ['Deno', 'node seed.js && deno run --deny-read seed.js'],
  ['Deno', 'node seed.js && deno run -A seed.js'],
])('%s may have run the tests in "%s", which pass and give status 2', async ([runtime, script]) => {
  expect(await outcomeOf(createRuntimeProject(script))).toEqual({ status: 2, faults: naming(runtime), blindSpots: [] });
});

test('a runtime that is the command itself is named', async () => {
  const outcome = await outcomeOf(createRuntimeProject(''), ['bun', 'test', 'sum.test.js']);
  expect(outcome).toMatchObject({ status: 2, faults: naming('Bun') });
});

test('a script on another runtime, beside watched tests, is a blind spot', async () => {
  const outcome = await outcomeOf(createRuntimeProject(`bun run seed && ${NODE_TESTS}`));
  expect(outcome).toEqual({ status: 10, faults: [], blindSpots: naming('Bun') });
});

test('Bun as a package manager, and Deno as a formatter, are not named', async () => {
  const outcome = await outcomeOf(createRuntimeProject('bun --version && deno fmt seed.js && bun run on-node'));
  expect(outcome).toEqual({ status: 10, faults: [], blindSpots: [] });
});

test('a worker that a test runs in workerd is a blind spot', async () => {
  const files = {
    'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "main", esModule = "export default { test() {} }")], compatibilityDate = "2026-01-01"))]);`,
    'worker.test.js': `require('node:test')('passes', () =>
      void require('node:child_process').execFileSync(require('workerd').default, ['test', 'worker.capnp']));`,
  };
  const project = createRuntimeProject('node --test worker.test.js', files);
  expect(await outcomeOf(project)).toEqual({ status: 0, faults: [], blindSpots: naming('workerd') });
});

test('tests that Vitest hands to workerd give status 2, though others ran on Node.js', async (context) => {
  const files = {
    'vitest.config.mjs': `import { cloudflareTest } from '@cloudflare/vitest-pool-workers';
      const miniflare = { compatibilityDate: '2026-01-01' };
      export default { plugins: [cloudflareTest({ miniflare })], test: { include: ['edge.test.js'] } };`,
    'edge.test.js': `import { expect, test } from 'vitest';
      test('is on workerd', () => expect(navigator.userAgent).toBe('Cloudflare-Workers'));`,
  };
  const project = createRuntimeProject(`${NODE_TESTS} && vitest run`, files, onNode(24, context));
  expect(await outcomeOf(project)).toMatchObject({ status: 2, faults: naming('workerd') });
});
