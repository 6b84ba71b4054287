import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { placesOf } from '../agent/support/application';
import { AGENT } from '../support/project';
import { leakyFiles } from './support/leaky';
import { createStackProject } from './support/stack';

const QUIET = { TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1', NX_DAEMON: 'false', NX_NO_CLOUD: 'true' };
const BOTH = ['packages/api/hook.mjs:4', 'packages/web/hook.mjs:4'];

function monorepo(script, more = {}) {
  const project = createStackProject('task-runners', {
    'package.json': { packageManager: 'npm@10.8.2', workspaces: ['packages/*'], scripts: { test: script } },
    'package-lock.json': { lockfileVersion: 3, packages: { '': {} } },
    '.gitignore': 'node_modules\ntmp\n.turbo\n.nx\n',
    'turbo.json': { tasks: { unit: { inputs: ['*.mjs'] } } },
    'nx.json': { analytics: false, targetDefaults: { unit: { cache: true } } },
    'packages/api/package.json': { name: 'api', scripts: { unit: 'node --test' } },
    'packages/web/package.json': { name: 'web', scripts: { unit: 'NODE_OPTIONS=--no-warnings node --test' } },
    ...leakyFiles('packages/api'),
    ...leakyFiles('packages/web'),
    ...more,
  });
  // Nx keeps its cache in the home folder.
  const env = { ...QUIET, HOME: path.dirname(project.dir), npm_config_update_notifier: 'false' };
  const plain = async () => (await project.exec(['npm', 'test'], { env })).stdout;
  return { project, env, plain };
}

async function expectBoth(project, command, env) {
  const { status, stdout, stderr } = await project.run(command, { env });
  expect(status, stdout + stderr).toBe(10);
  expect(stdout).not.toContain('eqtrace:');
  expect(placesOf(project.report())).toEqual(BOTH);
  expect(project.report().coverage).toMatchObject({ tests: 2, blindSpots: [] });
}

test.for([
  ['turbo run unit', /2 cached, 2 total/],
  ['nx run-many -t unit', /local cache|existing outputs match/],
])('"%s" runs its cached tasks, and caches nothing from a watched run', async ([script, replayed]) => {
  const { project, env, plain } = monorepo(script);
  await expectBoth(project, ['npm', 'test'], env);
  expect(await plain()).not.toMatch(replayed);
  expect(await plain()).toMatch(replayed);
  await expectBoth(project, ['npm', 'test'], env);
});

test.for(['--cache=local:rw', '--no-cache'])("Turborepo's own %s does not stand in the way", async (flag) => {
  const { project, env, plain } = monorepo(`turbo run unit ${flag}`);
  await plain();
  await expectBoth(project, ['npm', 'test'], { ...env, TURBO_FORCE: 'false' });
});

test('a Turborepo binary that a shell starts runs its cached tasks', async () => {
  const { project, env, plain } = monorepo('turbo run unit');
  const packages = path.join(project.dir, 'node_modules/@turbo');
  const link = path.join(project.dir, 'node_modules/.bin/turbo');
  fs.rmSync(link);
  fs.symlinkSync(path.join(packages, fs.readdirSync(packages)[0], 'bin/turbo'), link);
  await plain();
  await expectBoth(project, ['sh', '-c', 'turbo run unit'], env);
});

test.for([
  ['', {}, 2],
  ['', { TURBO_CACHE: 'local:rw,remote:r' }, 0],
  ['--cache=local:rw,remote:r', {}, 0],
])("nothing from a watched run is sent to Turborepo's remote cache: %s %j", async ([flag, setting, plainUploads]) => {
  const uploads = [];
  const server = createServer((request, response) => {
    if (request.method === 'PUT') uploads.push(request.url);
    response.statusCode = request.method === 'PUT' || request.url.includes('/status') ? 200 : 404;
    request.resume().on('end', () => response.end('{"status":"enabled"}'));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { project, env } = monorepo(`turbo run unit ${flag}`);
  const remote = {
    ...env,
    ...setting,
    TURBO_API: `http://127.0.0.1:${server.address().port}`,
    TURBO_TOKEN: 't',
    TURBO_TEAM: 'a',
  };
  await expectBoth(project, ['npm', 'test'], remote);
  expect(uploads).toEqual([]);
  await project.exec(['npm', 'test'], { env: remote });
  expect(uploads).toHaveLength(plainUploads);
});

test("the bare agent makes one report of Turborepo's tasks", async () => {
  const { project, env } = monorepo('turbo run unit');
  const { status, stdout } = await project.exec(['npm', 'test'], {
    env: { ...env, NODE_OPTIONS: `--require ${AGENT}` },
  });
  expect([status, placesOf(project.report())]).toEqual([0, BOTH]);
  expect(stdout).not.toContain('insecure-compare');
});

test('a task runner that cannot be made to run its tasks is a blind spot', async () => {
  const wireit = { unit: { command: 'node --test', files: ['*.mjs'], output: [] } };
  const { project, env, plain } = monorepo('npm run unit --workspaces', {
    'packages/api/package.json': { name: 'api', scripts: { unit: 'wireit' }, wireit },
  });
  await plain();
  await project.run(['npm', 'test'], { env });
  expect(placesOf(project.report())).toEqual(['packages/web/hook.mjs:4']);
  expect(project.report().coverage.blindSpots).toEqual([
    { kind: 'file', message: expect.stringContaining('wireit skips') },
  ]);
});
