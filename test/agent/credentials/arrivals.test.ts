import { table } from '../../rules/support/table.js';

/** Each sends the stored value under a name, and ends with the line that compares it. */
const WAYS = {
  Express: (name) => `const app = require('express')().use(require('express').json());
    const sending = () => visit(app, { headers: { 'content-type': 'application/json' }, body: JSON.stringify({ ${name}: stored }) });
    app.use((req, res) => res.json(req.body.${name} === stored)); MARK
    await sending();`,
  'cookie-parser': (name) => `const app = require('express')().use(require('cookie-parser')());
    app.use((req, res) => res.json(req.cookies.${name} === stored)); MARK
    await visit(app, { headers: { cookie: '${name}=' + stored } });`,
  'a path parameter': (name) => `const app = require('express')();
    app.get('/:${name}', (req, res) => res.json(req.params.${name} === stored)); MARK
    await visit(app, { path: '/' + stored });`,
  http2: (name) => `const http2 = require('node:http2'), server = http2.createServer();
    server.on('stream', (stream, fields) => stream.end(String(fields.${name} === stored))); MARK
    await listen(server, async (origin) => {
      const session = http2.connect(origin);
      await require('node:stream/consumers').text(session.request({ ${name}: stored }));
      session.close();
    });`,
  'an upgrade': (name) => `const server = require('node:http').createServer();
    server.on('upgrade', (message, socket) => socket.end(String(message.url.split('=')[1] === stored))); MARK
    await listen(server, (origin) => new Promise((resolve) =>
      require('node:http').get(origin + '/?${name}=' + stored, { headers: { connection: 'upgrade', upgrade: 'x' } }).on('error', resolve)));`,
  'a header of a Fetch request': (name) => `const handle = (r) => r.headers.get('${name}') === stored; MARK
    handle(new Request('http://shop.test/', { headers: { ${name}: stored } }));`,
  'the query of a Fetch request': (
    name,
  ) => `const handle = (r) => new URL(r.url).searchParams.get('${name}') === stored; MARK
    handle(new Request('http://shop.test/?${name}=' + stored));`,
  'the body of a Fetch request': (name) => `const handle = async (r) => (await r.json()).${name} === stored; MARK
    await handle(new Request('http://shop.test/', { method: 'POST', body: JSON.stringify({ ${name}: stored }) }));`,
  "Fastify's injection": (name) => `const app = require('fastify')();
    app.post('/', async (r) => r.body.${name} === stored); MARK
    await app.inject({ method: 'POST', url: '/', payload: { ${name}: stored } });`,
  "Fastify's chained injection": (name) => `const app = require('fastify')();
    app.get('/', async (request) => request.headers.${name} === stored); MARK
    await app.inject().get('/').headers({ ${name}: stored });`,
  'a serverless event': (name) => `const handle = (event) => event.queryStringParameters.${name} === stored; MARK
    handle({ queryStringParameters: { ${name}: stored } });`,
  'a mock': (name) => `const handle = (req) => { const { headers } = req; return headers.${name} === stored; }; MARK
    handle({ headers: { ${name}: stored } });`,
};

const casesOf = (name, marker) =>
  Object.fromEntries(
    Object.entries(WAYS).map(([way, code]) => [way, `const stored = unique(); ${code(name).replace('MARK', marker)}`]),
  );

table('the ways in which a request arrives', { valid: casesOf('colour', ''), invalid: casesOf('token', '// error') });
