/** A production build of Next.js gives the findings that a unit test of the same code gives. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { placesOf } from '../agent/support/application';
import { freePort } from './support/free-port';
import { createStackProject } from './support/stack';

const FILES = {
  'package.json': { type: 'module' },
  'middleware.js': `export function middleware(request) {
  if (request.headers.get('x-preview-token') !== process.env.PREVIEW_TOKEN) {
    return new Response('Forbidden', { status: 403 });
  }
}`,
  'app/api/cron/route.js': `export async function GET(request) {
  const authorization = request.headers.get('authorization');
  if (authorization !== \`Bearer \${process.env.CRON_SECRET}\`) return new Response('No', { status: 401 });
  return Response.json({ ok: true });
}`,
  'app/api/[shop]/hook/route.js': `import { verify, verifyDemo } from '../../../../lib/signature.js';

export async function POST(request) {
  const [body, signature] = [await request.text(), request.headers.get('x-signature')];
  if (!verify(body, signature) && !verifyDemo(body, signature)) return new Response('No', { status: 401 });
  return Response.json({ ok: true });
}`,
  'lib/signature.js': `import { createHmac } from 'node:crypto';

const sign = (body) => createHmac('sha256', 'shared').update(body).digest('hex');

export function verify(body, signature) {
  if (typeof signature !== 'string') return false;
  const expected = sign(body);
  return signature === expected;
}

export function verifyDemo(body, signature) {
  // eqtrace-ignore: the demo key is public
  return signature === sign(body + 'demo');
}`,
  'pages/api/admin.js': `export default function handler(req, res) {
  const key = req.headers['x-api-key'];
  if (
    req.method !== 'GET' ||
    key !== process.env.ADMIN_API_KEY
  ) return res.status(401).end();
  res.json({ ok: true });
}`,
  'test/headers.js': `export const headers = {
    authorization: 'Bearer ' + process.env.CRON_SECRET,
    'x-preview-token': process.env.PREVIEW_TOKEN,
    'x-api-key': process.env.ADMIN_API_KEY,
    'x-signature': '0'.repeat(64),
  };`,
  'test/unit.js': `import { POST } from '../app/api/[shop]/hook/route.js';
    import { GET } from '../app/api/cron/route.js';
    import { middleware } from '../middleware.js';
    import handler from '../pages/api/admin.js';
    import { headers } from './headers.js';
    for (const take of [middleware, GET, POST]) await take(new Request('http://127.0.0.1/', { method: 'POST', headers }));
    handler({ method: 'GET', headers }, { json() {} });`,
  'test/e2e.js': `import { spawn } from 'node:child_process';
    import { headers } from './headers.js';
    const server = spawn('next', ['start', '-H', '127.0.0.1'], { stdio: ['ignore', 'pipe', 'inherit'] });
    try {
      await new Promise((ready) => server.stdout.on('data', (text) => /Ready/.test(text) && ready()));
      for (const [route, method] of [['cron'], ['admin'], ['a/hook', 'POST']]) {
        console.log((await fetch('http://127.0.0.1:' + process.env.PORT + '/api/' + route, { method, headers })).status);
      }
    } finally {
      server.kill();
    }`,
};
const ENV = {
  NEXT_TELEMETRY_DISABLED: '1',
  CRON_SECRET: 'q7Zt1mXc9LpR4vKs8BdW2nYh',
  PREVIEW_TOKEN: 'Hf83kLm2Qp9xTz61VbNc7Rwd',
  ADMIN_API_KEY: 'Zp4Kd82mQx7Lw3Nv9Rt5Bc1y',
};

const summaryOf = ({ findings }) =>
  findings.map(({ id, site, failing, fix }) => ({
    id,
    site: { ...site, generatedIds: undefined },
    failing,
    fix: fix.code,
  }));

test.for(['--turbopack', '--webpack'])('next build %s', async (bundler) => {
  const project = createStackProject('next', FILES);
  const env = { ...ENV, PORT: await freePort() };
  await project.run(['node', 'test/unit.js'], { env });
  const inUnitTest = project.report();
  expect(placesOf(inUnitTest).sort()).toEqual([
    'app/api/cron/route.js:3',
    'lib/signature.js:13',
    'lib/signature.js:8',
    'middleware.js:2',
    'pages/api/admin.js:5',
  ]);

  const build = await project.exec(['next', 'build', bundler], { env });
  expect(build.status, build.stdout + build.stderr).toBe(0);
  const result = await project.run(['node', 'test/e2e.js'], { env });
  expect(result, result.stderr).toMatchObject({ status: 10, stdout: '200\n200\n401\n' });
  expect(summaryOf(project.report())).toEqual(summaryOf(inUnitTest));
  const named = JSON.stringify(project.report().findings).matchAll(/"file":"([^"]*)"/g);
  expect([...named].map(([, file]) => file).filter((file) => !fs.existsSync(path.join(project.dir, file)))).toEqual([]);
});
