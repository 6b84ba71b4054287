import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../../support/project';

const KEY = 'Tz4Mw9Cb2Xk7Fh1Q';
const messagesOf = (project) => project.report().coverage.blindSpots.map(({ message }) => message);
const GET = `const get = (url, options = {}) => require('node:http').get(url, { agent: false, ...options }, (answer) => answer.resume());`;

async function runningServer() {
  const server = createServer((request, response) => request.resume().on('end', () => response.end()));
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

async function blindSpotsOf(request, entry = 'main.js') {
  const port = await runningServer();
  const project = createProject({
    'lib.js': '',
    [entry]: `require(process.cwd() + '/lib.js'); ${GET} const url = 'http://127.0.0.1:${port}/'; ${request}`,
  });
  const { status, stderr } = await project.run(['node', entry]);
  expect(status, stderr).toBe(0);
  expect(stderr + project.read(`${project.out}/report.json`)).not.toContain(KEY);
  return messagesOf(project).map((message) => message.replace(String(port), 'PORT'));
}

test.for([
  [`get(url, { headers: { 'X-Api-Key': '${KEY}' } })`, 'was sent a credential'],
  [`get(url + '?page=1&access_token=${KEY}')`, 'was sent a credential'],
  [`fetch(url, { headers: { authorization: 'Bearer ${KEY}' } })`, 'was sent a credential'],
  [`fetch(url).then(() => fetch(url, { headers: { cookie: 'theme=dark; sid=${KEY}' } }))`, 'was sent a credential'],
  [`fetch(url, { method: 'POST', body: new URLSearchParams({ password: '${KEY}' }) })`, 'was sent a form or JSON'],
])('a server that was already running is named after %s', async ([request, what]) => {
  const expected = new RegExp(`^A server on local port PORT is not watched, and ${what}.*"eqtrace check"`);
  expect(await blindSpotsOf(request)).toEqual([expect.stringMatching(expected)]);
});

test('one that a tool waits for is named, since a browser may be its client', async () => {
  const spots = await blindSpotsOf('get(url)', 'node_modules/waiter/index.js');
  expect(spots).toEqual([expect.stringContaining('port PORT is not watched, and answered a tool')]);
});

test.for([
  ['no credential', `get(url + '?page=1', { headers: { cookie: 'theme=dark' } })`],
  [
    'a mocked connection',
    `const socket = Object.assign(new (require('node:net').Socket)(), { _writeGeneric: (many, data, encoding, done) => done() });
     Object.defineProperties(socket, { remoteAddress: { value: '127.0.0.1' }, remotePort: { value: 3000 } });
     get(url, { agent: undefined, createConnection: () => socket, headers: { authorization: 'Bearer ${KEY}' } })
       .on('finish', () => socket.push('HTTP/1.1 204 OK\\r\\n\\r\\n'))
       .on('response', () => process.exit(0));
     process.exitCode = 1;`,
  ],
])('a request with %s names nothing', async ([, request]) => {
  expect(await blindSpotsOf(request)).toEqual([]);
});

test('a server that the run started is not named, even if it is killed', async () => {
  const project = createProject({
    'server.js': `const server = require('node:http').createServer((request, response) => response.end());
      server.listen(0, '127.0.0.1', () => process.send(server.address().port));`,
    'main.js': `const child = require('node:child_process').fork('server.js');
      child.on('message', (port) =>
        fetch('http://127.0.0.1:' + port, { headers: { 'x-api-key': '${KEY}' } }).then(() => child.kill('SIGKILL')));`,
  });
  expect([(await project.run(['node', 'main.js'])).status, messagesOf(project)]).toEqual([0, []]);
});
