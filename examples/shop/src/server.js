import http from 'node:http';
import { isPasswordOf } from './login.js';
import { isPartner } from './partners.js';
import { receivePayment } from './payments.js';
import { restock } from './restock.js';
import { createSession, readSession } from './sessions.js';

const MAX_BODY_LENGTH = 10_000;

const ROUTES = {
  'GET /stock'(store, { headers }) {
    if (!isPartner(store, headers['x-partner'], headers['x-api-key'])) return { status: 401 };
    return { status: 200, json: store.stock };
  },

  'POST /payments'(store, { headers }, body) {
    return { status: receivePayment(store, body, headers['x-signature']) };
  },

  'POST /restock': restock,

  async 'POST /login'(store, request, body) {
    const { email, password } = JSON.parse(body) ?? {};
    if (!(await isPasswordOf(store, email, password))) return { status: 401 };
    return { status: 200, json: { session: createSession(store, email) } };
  },

  'GET /orders'(store, { headers }) {
    const email = readSession(store, headers.authorization?.replace(/^Bearer /, '') ?? '');
    if (!email) return { status: 401 };
    return { status: 200, json: [...store.orders.values()].filter((order) => order.customer === email) };
  },
};

async function answer(store, request) {
  const route = ROUTES[`${request.method} ${request.url}`];
  if (!route) return { status: 404 };
  let body = '';
  for await (const chunk of request.setEncoding('utf8')) {
    body += chunk;
    if (body.length > MAX_BODY_LENGTH) return { status: 413 };
  }
  return route(store, request, body);
}

export function createShop(store) {
  return http.createServer(async (request, response) => {
    const { status, json = {} } = await answer(store, request).catch((error) => ({
      status: error instanceof SyntaxError ? 400 : 500,
    }));
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
  });
}
