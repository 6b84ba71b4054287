import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePort } from './support/free-port';
import { createStackProject } from './support/stack';

const KEY = 'q7Zp2Lx9Vd4Rk8Tn3Wb6';
const GUESSES = [KEY, `${KEY.slice(0, -1)}!`, KEY.slice(0, 5), undefined];
const env = { API_TOKEN: KEY, NEXT_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1' };

async function runFixRun(project, command) {
  expect((await project.run(command, { env })).status).toBe(10);
  expect(await project.eqtrace(['fix'])).toMatchObject({ status: 0 });
  expect(await project.run(command, { env })).toMatchObject({ status: 0 });
}

test("a mended Next.js middleware is served from a production build, on Next's edge runtime", async () => {
  const project = createStackProject('next', {
    'package.json': { type: 'module' },
    'middleware.js': `import { NextResponse } from 'next/server.js';

export function middleware(request) {
  if (request.headers.get('x-api-key') !== process.env.API_TOKEN) return new NextResponse('no', { status: 401 });
  return NextResponse.next();
}
`,
    'app/api/ping/route.js': "export const GET = () => new Response('pong');\n",
    'middleware.test.js': `import assert from 'node:assert';
import { test } from 'node:test';
import { middleware } from './middleware.js';

const send = (key) => middleware(new Request('http://localhost/', { headers: { 'x-api-key': key } })).status;
test('checks the key', () => assert.deepEqual([send(process.env.API_TOKEN), send('a-wrong-key')], [200, 401]));
`,
  });
  await runFixRun(project, ['node', '--test', 'middleware.test.js']);
  expect(project.read('middleware.js')).toContain(
    "!safeEqual(request.headers.get('x-api-key'), process.env.API_TOKEN)",
  );

  const next = [process.execPath, 'node_modules/next/dist/bin/next'];
  const build = await project.exec([...next, 'build'], { env });
  expect(build.status, build.stdout + build.stderr).toBe(0);
  const { middleware } = JSON.parse(project.read('.next/server/middleware-manifest.json'));
  expect(middleware['/'].files.join()).toContain('server/edge');

  const port = await freePort();
  const server = project.start([...next, 'start', '--hostname', '127.0.0.1', '--port', port], { env });
  onTestFinished(async () => {
    server.child.kill();
    await server.done;
  });
  const ask = async (key) => {
    const response = await fetch(`http://127.0.0.1:${port}/api/ping`, { headers: key ? { 'x-api-key': key } : {} });
    return `${response.status} ${await response.text()}`;
  };
  await vi.waitFor(ask, { timeout: 300_000, interval: 250 });
  expect(await Promise.all(GUESSES.map(ask))).toEqual(['200 pong', '401 no', '401 no', '401 no']);
});

test('mended code gives the same answers on Bun, on Deno and in a Worker', async () => {
  const project = createStackProject('runtimes', {
    'package.json': { type: 'module' },
    'check.js': `export const check = (guess, key) => [guess === key, \`\${guess}\`.startsWith(key), [key].includes(guess)];\n`,
    'main.js': `import { check } from './check.js';
const guesses = ${JSON.stringify(GUESSES)};
export const answer = (key) => console.log('answers', guesses.map((guess) => check(guess, key).join()).join(' '));
export default { test: (_, bindings) => answer(bindings.API_TOKEN) };
`,
    'start.js': "import { answer } from './main.js';\nanswer(process.env.API_TOKEN);\n",
    'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (
  modules = [${['main.js', 'check.js', 'safe-equal.js'].map((name) => `(name = "${name}", esModule = embed "${name}")`)}],
  bindings = [(name = "API_TOKEN", text = "${KEY}")], compatibilityDate = "2026-01-01"))]);`,
  });
  await runFixRun(project, ['node', 'start.js']);
  expect(project.read('check.js')).toMatch(/safeEqual\(.*safeStartsWith\(.*safeIncludes\(/);

  const builds = path.join(project.dir, 'node_modules/@oven');
  const bun = path.join(builds, fs.readdirSync(builds).sort()[0], 'bin/bun');
  for (const command of [
    [bun, 'start.js'],
    ['deno', 'run', '--allow-env', 'start.js'],
    ['workerd', 'test', 'worker.capnp'],
  ]) {
    const { stdout, stderr } = await project.exec(command, { env: { ...env, HOME: path.dirname(project.dir) } });
    expect(stdout + stderr, command[0]).toContain(`answers true,true,true${' false,false,false'.repeat(3)}`);
  }
});
