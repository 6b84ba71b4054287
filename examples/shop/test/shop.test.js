import assert from 'node:assert/strict';
import { createHmac, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { after, before, describe, it } from 'node:test';
import bcrypt from 'bcryptjs';
import { createShop } from '../src/server.js';

const EMAIL = 'ada@shop.example';
const PASSWORD = 'tea with two sugars';
const API_KEY = randomBytes(20).toString('hex');

const store = {
  webhookKey: randomBytes(32),
  sessionKey: randomBytes(32),
  partners: new Map([['corner-cafe', { apiKey: API_KEY }]]),
  customers: new Map([[EMAIL, { passwordHash: bcrypt.hashSync(PASSWORD, 4) }]]),
  orders: new Map([[1, { id: 1, customer: EMAIL, item: 'teapot', paid: false }]]),
  stock: { teapot: 12, kettle: 3 },
};
const server = createShop(store);

async function send(path, { headers, body }) {
  const url = `http://127.0.0.1:${server.address().port}${path}`;
  const response = await fetch(url, { method: body ? 'POST' : 'GET', headers, body });
  return { status: response.status, json: await response.json() };
}

const getStock = (apiKey) => send('/stock', { headers: { 'x-partner': 'corner-cafe', 'x-api-key': apiKey } });
const logIn = (password) => send('/login', { body: JSON.stringify({ email: EMAIL, password }) });
const getOrders = (session) => send('/orders', { headers: { authorization: `Bearer ${session}` } });

function pay(signingKey) {
  const body = JSON.stringify({ orderId: 1 });
  const signature = createHmac('sha256', signingKey).update(body).digest('hex');
  return send('/payments', { headers: { 'x-signature': signature }, body });
}

describe('shop', () => {
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close().closeAllConnections());

  it('shows the stock to a partner', async () => {
    assert.deepEqual(await getStock(API_KEY), { status: 200, json: store.stock });
  });

  it('refuses a wrong API key', async () => {
    assert.equal((await getStock(randomBytes(20).toString('hex'))).status, 401);
  });

  it('refuses a forged payment', async () => {
    assert.equal((await pay(randomBytes(32))).status, 401);
  });

  it('accepts a signed payment', async () => {
    assert.equal((await pay(store.webhookKey)).status, 200);
    assert.equal(store.orders.get(1).paid, true);
  });

  it('refuses a wrong password', async () => {
    assert.equal((await logIn('coffee without sugar')).status, 401);
  });

  it('shows a customer their orders after a login', async () => {
    const { session } = (await logIn(PASSWORD)).json;
    assert.deepEqual(await getOrders(session), { status: 200, json: [store.orders.get(1)] });
  });

  it('refuses a forged session', async () => {
    const forged = [Buffer.from(EMAIL), randomBytes(32)].map((part) => part.toString('base64url')).join('.');
    assert.equal((await getOrders(forged)).status, 401);
  });
});
