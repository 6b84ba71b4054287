// A small API with signed cookies and JWTs. Its webhook and partner checks are not constant-time.
const crypto = require('node:crypto');
const cookieParser = require('cookie-parser');
const express = require('express');
const jwt = require('jsonwebtoken');

const { COOKIE_SECRET, JWT_SECRET, PARTNER_API_KEY, WEBHOOK_SECRET } = process.env;
const app = express();
app.use(express.json(), cookieParser(COOKIE_SECRET));

app.post('/login', ({ body: { user } }, response) => {
  response.cookie('session', user, { signed: true }).json({ token: jwt.sign({ user }, JWT_SECRET) });
});

app.get('/orders/:id', (request, response) => {
  const { user } = jwt.verify(request.headers.authorization.slice('Bearer '.length), JWT_SECRET);
  if (user !== request.signedCookies.session) return response.sendStatus(403);
  response.json({ id: request.params.id, user, page: request.query.page });
});

app.get('/stock', (request, response) => {
  response.sendStatus(request.get('x-api-key') === PARTNER_API_KEY ? 200 : 401);
});

app.post('/webhook', (request, response) => {
  const expected = crypto.createHmac('sha256', WEBHOOK_SECRET).update(JSON.stringify(request.body)).digest('hex');
  response.sendStatus(request.get('x-signature') === expected ? 200 : 401);
});

module.exports = app;
