// Copied into each table's project. It gives the cases their values and servers, and runs them one by one as tests.
const crypto = require('node:crypto');
const { once } = require('node:events');
const http = require('node:http');
const { text } = require('node:stream/consumers');
const { test } = require('node:test');

let state = 1;

/** Key-like text that no other case has, from a generator that the agent does not know. */
function unique(length = 24) {
  const alphabet = 'ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz23456789';
  return Array.from({ length }, () => alphabet[(state = (state * 48271) % 0x7fffffff) % alphabet.length]).join('');
}

/** A guess that is wrong in one character. */
function near(value) {
  const index = value.length >> 1;
  return value.slice(0, index) + (value.charCodeAt(index) & 1 ? '2' : '3') + value.slice(index + 1);
}

function mac(message = unique(), encoding = 'hex') {
  return crypto.createHmac('sha256', 'signing key').update(message).digest(encoding);
}

async function listen(server, visit) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await visit(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close();
    server.closeAllConnections?.();
  }
}

/** Sends one real request to an application that answers it, such as one of Express. */
function visit(application, { path = '/', headers, body }) {
  return listen(http.createServer(application), async (origin) => {
    const request = http.request(origin + path, { method: body ? 'POST' : 'GET', headers }).end(body);
    const [response] = await once(request, 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  });
}

/** Sends one real request to a function of the request and its body. */
function send(request, handle) {
  return visit(async (incoming, response) => {
    await handle(incoming, await text(incoming));
    response.end();
  }, request);
}

function runCases(count) {
  for (let index = 0; index < count; index++) {
    test(`case ${index}`, () => require(`./cases/${index}.cjs`)());
  }
}

module.exports = { crypto, unique, near, mac, listen, visit, send, runCases };
