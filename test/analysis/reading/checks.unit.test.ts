import { expect, test } from 'vitest';
import { survey } from '../support/survey.js';

const route = (body) => `export async function handle(req, res, next) { ${body} }`;
const denied = (condition, before = '') => route(`${before}; if (${condition}) return res.sendStatus(401); next();`);
const HMAC = `crypto.createHmac('sha256', key).update(body).digest('hex')`;

/** Each has one check, and says what its secret is. */
const CHECKS = {
  'an environment variable': [denied(`req.headers['x-token'] !== process.env.API_TOKEN`), 'variable API_TOKEN'],
  'a template': [denied('req.headers.authorization !== `Bearer ${process.env.CRON_SECRET}`'), 'CRON_SECRET'],
  'a destructured environment': [
    `const { HOOK_SECRET: wanted } = process.env; ${denied('req.query.s !== wanted')}`,
    'HOOK_SECRET',
  ],
  "a worker's bindings": [
    `export default { fetch(request, env) { if (request.headers.get('x-key') !== env.ADMIN_KEY) return new Response('', { status: 403 }); } }`,
    'ADMIN_KEY',
  ],
  "Deno's environment": [denied(`req.headers.get('x-key') !== Deno.env.get('STAFF_KEY')`), 'STAFF_KEY'],
  'a validated environment': [
    `import { env } from 'elsewhere'; ${denied('req.query.apiKey !== env.CRON_API_KEY')}`,
    'CRON_API_KEY',
  ],
  'an imported constant': [
    `import { API_KEY } from 'elsewhere'; ${denied(`req.get('x-api-key') !== API_KEY`)}`,
    'API_KEY',
  ],
  'a setting by its key': [
    `class Guard { canActivate(context) { const { headers } = context.switchToHttp().getRequest(); return headers['x-api-key'] === this.config.get('auth.apiKey'); } }`,
    'setting auth.apiKey',
  ],
  'a field of this': [
    `class Auth { constructor(options) { this.expected = options.token; } allows(req) { return req.headers.authorization?.slice(7) === this.expected; } }`,
    'setting token',
  ],
  'a field that a prototype reads': [
    `function Auth(options) { this._secret = options.secret; } Auth.prototype.check = function (given) { return given === this._secret; };`,
    'setting secret',
  ],
  'a key in the source': [denied(`req.headers['x-api-key'] !== 'k3y-9f2c41d77be0'`), 'a constant'],
  'a list of keys': [
    denied('!keys.includes(req.query.apiKey)', `const keys = process.env.API_KEYS.split(',').map((key) => key.trim())`),
    'API_KEYS',
  ],
  'a search with some': [
    `export const isValidKey = (config, apiKey) => config.apiKeys.some((key) => key === apiKey);`,
    'apiKeys',
  ],
  'a search with find': [
    denied('!client', `const client = clients.find((each) => each.apiKey === req.headers['x-api-key'])`),
    'apiKey',
  ],
  'a loop over keys': [
    route(`for (const key of config.tokens) if (key === req.query.token) return next(); res.sendStatus(403);`),
    'tokens',
  ],
  'a table of passwords': [`export function login(users, name, password) { return users[name] === password; }`, ''],
  'a stored token': [
    `async function reset(dto) { const user = await users.findOne({ email: dto.email }); if (user.resetToken !== dto.token) throw new Error('no'); }`,
    'stored resetToken',
  ],
  'a record from a callback': [
    `function signIn(name, password, done) { User.findOne({ name }, (error, user) => { if (user.password != password) return done(null, false); done(null, user); }); }`,
    'stored password',
  ],
  'the second part of a key': [
    denied(
      'row.secret !== secret',
      `const [id, secret] = req.headers['x-api-key'].split('.'); const row = await rows.get(id)`,
    ),
    'stored secret',
  ],
  'a Basic password': [
    denied(
      'pass !== options.password',
      `const [user, pass] = Buffer.from(req.headers.authorization.slice(6), 'base64').toString().split(':')`,
    ),
    'password',
  ],
  'a code with a denial': [
    denied('entry.code !== req.body.code', 'const entry = pending.get(req.body.phone)'),
    'stored code',
  ],
  "OAuth's state": [
    route(`if (req.query.state !== req.session.oauthState) throw new Error('Invalid state');`),
    'oauthState',
  ],
  'a cookie against a header': [denied(`req.cookies.csrfToken !== req.headers['x-csrf-token']`), 'csrfToken cookie'],
  'a message': [
    `socket.on('message', (raw) => { if (JSON.parse(raw).token !== settings.token) socket.close(); });`,
    'setting token',
  ],
  "a socket's own event": [
    `socket.on('join', (data) => { if (data.token !== room.token) return socket.disconnect(); });`,
    'token',
  ],
  "a resolver's arguments": [
    `export const resolvers = { accept: (_, args) => invite.token === args.token };`,
    'stored token',
  ],
  "a context's getter": [
    `export const guard = (ctx, next) => (ctx.get('x-hub-token') === options.token ? next() : undefined);`,
    'setting token',
  ],
  'a decorated parameter': [
    `class Hooks { @Post() take(@Headers('x-hook-token') given) { if (given !== this.wanted) throw new ForbiddenException(); } }`,
    'setting',
  ],
  "a router's own getter": [
    `app.use(async (c, next) => { if (c.req.header('Authorization') !== 'Bearer ' + token) return c.text('no', 401); });`,
    '',
  ],
  'a schema in between': [
    route(
      `const { secret } = schema.parse(await req.json()); if (secret !== config.secret) return res.status(403).end();`,
    ),
    'setting secret',
  ],
  'an HMAC': [`export const verify = (body, key, given) => given === 'sha256=' + ${HMAC};`, 'an HMAC'],
  'an HMAC in steps': [
    `function verify(body, key, sent) { const mac = createHmac('sha1', key); mac.update(body); return mac.digest().equals(sent); }`,
    'an HMAC',
  ],
  'an HMAC from WebCrypto': [
    `async function verify(key, data, sent) { const bytes = await crypto.subtle.sign('HMAC', key, data); return [...new Uint8Array(bytes)].map((b) => b.toString(16)).join('') === sent; }`,
    'an HMAC',
  ],
  'a home-made MAC': [
    'function isOurs(id, tag) { return tag === createHash("md5").update(`${id}:${config.secret}`).digest("hex"); }',
    'mixes a secret',
  ],
  'a derived key in a promise': [
    `const derive = (password, salt) => new Promise((resolve) => scrypt(password, salt, 64, (err, key) => resolve(key.toString('hex')))); export async function check(user, password) { return (await derive(password, user.salt)) === user.hash; }`,
    'a derived key',
  ],
  'a result that is kept first': [
    route(`const isValid = req.body.token === process.env.SETUP_TOKEN; if (!isValid) return res.sendStatus(401);`),
    'SETUP_TOKEN',
  ],
  'a switch': [route(`switch (req.headers['x-api-key']) { case process.env.ADMIN_KEY: return next(); }`), 'ADMIN_KEY'],
  'an early-exit loop': [
    `function same(a, b) { for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false; return true; } ${denied('!same(req.query.token, process.env.API_TOKEN)')}`,
    'API_TOKEN',
  ],
  'a signer in another file': [
    {
      'sign.ts': `export class Signer { static sign(body, key) { return ${HMAC}; } }`,
      'index.ts': `export * from './sign';`,
      'main.ts': `import { Signer } from './index'; export const isOurs = (text, tag) => Signer.sign(text, secret) === tag;`,
    },
    'an HMAC',
  ],
  'an injected service': [
    {
      'keys.ts': `export class Keys { current() { return process.env.PARTNER_SECRET; } }`,
      'main.ts': `import { Keys } from './keys'; class Guard { constructor(private keys: Keys) {} allows(req) { return req.headers.partner === this.keys.current(); } }`,
    },
    'PARTNER_SECRET',
  ],
  'a helper in another file': [
    {
      'same.js': 'module.exports = (a, b) => a === b;',
      'main.js': `const isSame = require('./same'); ${denied('!isSame(req.query.token, process.env.API_TOKEN)')}`,
    },
    'API_TOKEN',
  ],
  'Flow types': [
    {
      'main.js': `// @flow\nimport typeof T from './t'; type O = {| token: ?string |}; export function allows(req: O): boolean { return (req.headers.token: any) === process.env.API_TOKEN; }`,
    },
    'API_TOKEN',
  ],
};

const HARMLESS = {
  'a scheme': denied(
    `req.headers.authorization.split(' ')[0] !== 'Bearer' || !req.headers.authorization.startsWith('Bearer ')`,
  ),
  'a prefix from the settings': denied('!req.body.token.startsWith(options.prefix.refreshToken)'),
  "a token's other field": denied(
    'token.clientId !== req.body.clientId',
    'const token = await tokens.find(req.body.id)',
  ),
  'the first part of a key': denied('id !== config.tenant', `const [id, secret] = req.headers['x-api-key'].split('.')`),
  'the default key': `if (process.env.JWT_SECRET === 'change-me-2024-now') throw new Error('Invalid secret');`,
  'two settings': `if (process.env.ACCESS_SECRET !== process.env.REFRESH_SECRET) throw new Error('Invalid secret');`,
  'a change that is saved': `function refresh(session, refreshToken) { if (session.refreshToken !== refreshToken) session.save({ refreshToken }); }`,
  'a setter': `class Client { setApiKey(apiKey) { if (this.apiKey === apiKey) return; this.apiKey = apiKey; this.connect(); } }`,
  'a question about change': `export const hasPasswordChanged = (user, password) => user.password !== password;`,
  'a filter': route('user.tokens = user.tokens.filter((each) => each.token !== req.body.token);'),
  'a match that is refused': route(
    `if (req.body.password === user.password) throw new Error('Choose another password');`,
  ),
  'a confirmation': `function check(password, confirmPassword) { if (password !== confirmPassword) throw new Error('Passwords do not match'); }`,
  'two fields of one form': `function check(fields) { if (fields.password !== fields.password2) throw new Error('Passwords do not match'); }`,
  'two fields of one request': denied('req.body.token !== req.query.token'),
  'a record that the guess selected': denied(
    'row.token !== token',
    'const { token } = req.body; const row = await db.find({ where: { token } })',
  ),
  'two whole records': 'export const isSameApp = (a, b) => a.apiKey === b.apiKey && a.id === b.id;',
  'a hashed token': denied(
    `row.tokenHash !== createHash('sha256').update(req.body.token).digest('hex')`,
    'const row = await rows.first()',
  ),
  'a digest of a password or of its stand-in': `export const verify = (stored, password, other) => stored === createHash('sha1').update(password ?? other).digest('hex');`,
  'a second HMAC of both sides': `const mac = (body) => ${HMAC}; export const verify = (given, wanted) => mac(given) === mac(wanted);`,
  "a parser's token": `class Parser { expect(expectedToken) { if (this.token !== expectedToken) throw new SyntaxError('Unexpected token'); } }`,
  "a country's code": route(`if (country.code !== req.body.code) return res.sendStatus(400);`),
  'a command word': route(
    `if (req.body.token === 'resend') return sms.send(); return sms.check(req.body.token) ? 200 : 401;`,
  ),
  'a result that is only logged': route(`logger.warn('Refused', { isMatch: req.query.token === config.verifyToken });`),
  'a repetition that only its message shows': `export const validate = (value, { sibling }) => { if (value !== sibling.password) return t('passwordsDoNotMatch'); };`,
  'a stored index that is computed again': `async function rotate() { const row = await rows.first(), body = row.plain; if (${HMAC} !== row.index) throw new Error(); }`,
  "a library's search of a list": denied('!_.includes(settings.validApiKeys, user.id)'),
  'a page token': denied('req.query.pageToken !== cursor.nextPageToken'),
  'an ETag': route(`if (req.headers['if-match'] !== etag) return res.sendStatus(412); const etag = ${HMAC};`),
  'a set': denied('!new Set(config.apiKeys).has(req.query.apiKey)'),
  'one caller of a helper for another': `const field = (source) => source.value; const wanted = field(config.secret); ${denied('field(req.body) !== field(theme)')}`,
  'code for a browser': `import { useState } from 'react'; export function Lock() { const [password] = useState(''); const check = (given) => given === process.env.SITE_PASSWORD; }`,
  'generated code': `// Code generated by a tool. DO NOT EDIT.\n${denied('req.query.token !== process.env.API_TOKEN')}`,
};

test.for(Object.entries(CHECKS))('a check: %s', ([, [files, secret]]) => {
  expect(survey(files).findings).toMatchObject([
    { rule: 'untested-compare', level: 'warning', secret: { description: expect.stringContaining(secret) } },
  ]);
});

test.for(Object.entries(HARMLESS))('no check: %s', ([, files]) => {
  const { findings, failures } = survey(files);
  expect([findings, failures]).toEqual([[], []]);
});

test('a finding gives its three answers, the secret first, whichever side it is on', () => {
  for (const condition of ['user.resetToken !== req.body.token', 'req.body.token !== user.resetToken']) {
    expect(survey(denied(condition, 'const user = await users.first()')).findings).toMatchObject([
      {
        operands: [
          { code: 'user.resetToken', description: 'the stored resetToken' },
          { code: 'req.body.token', description: 'read from the token field' },
        ],
        gate: 'a mismatch is denied',
      },
    ]);
  }
});

test('a name that the user declared is a secret, whatever it is', () => {
  const source = 'export const opens = (guess) => guess === shop.motto;';
  expect([survey(source).findings.length, survey(source, ['motto']).findings.length]).toEqual([0, 1]);
});

test('a file that cannot be parsed is a failure, even with nothing of interest in it', () => {
  expect(survey({ 'main.js': 'const = ;' }).failures).toEqual(['it could not be parsed']);
});
