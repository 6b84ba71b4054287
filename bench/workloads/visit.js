const assert = require('node:assert');
const crypto = require('node:crypto');
const { once } = require('node:events');
const http = require('node:http');
const app = require('./app.js');

/** Serves the application on loopback. Each visit is ten requests by a new user, so its secrets are new too. */
exports.serve = async function serve() {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const agent = new http.Agent({ keepAlive: true });

  function send(path, headers, body) {
    const options = { host: '127.0.0.1', port: server.address().port, agent, path, method: body ? 'POST' : 'GET' };
    return new Promise((resolve, reject) => {
      const request = http.request({ ...options, headers: { 'content-type': 'application/json', ...headers } });
      request.on('error', reject).end(body);
      request.on('response', (response) => {
        let text = '';
        assert.equal(response.statusCode, 200);
        response.on('data', (chunk) => (text += chunk));
        response.on('end', () => resolve({ cookie: response.headers['set-cookie']?.[0].split(';')[0], body: text }));
      });
    });
  }

  async function visit(user) {
    const event = JSON.stringify({ user });
    const { cookie, body } = await send('/login', {}, event);
    const authorization = `Bearer ${JSON.parse(body).token}`;
    for (let order = 0; order < 7; order++) await send(`/orders/${order}?page=1`, { cookie, authorization });
    await send('/stock', { 'x-api-key': process.env.PARTNER_API_KEY });
    const signature = crypto.createHmac('sha256', process.env.WEBHOOK_SECRET).update(event).digest('hex');
    await send('/webhook', { 'x-signature': signature }, event);
  }

  return { visit, close: () => server.close() };
};
