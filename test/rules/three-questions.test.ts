import { table } from './support/table.js';

const SAFE = 'const same = (a, b) => crypto.timingSafeEqual(Buffer.from(a), Buffer.from(b));';
const JWT = `require('jsonwebtoken').sign({ id: 1 }, require('node:crypto').generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey, { algorithm: 'ES256' })`;

table('a secret, a guess and a gate', {
  env: { SERVICE_TOKEN: 'test' },
  valid: {
    'a guess that was verified before': {
      code: `${SAFE} const [older, newest] = [mac(), mac()];
        function renew(given) { if (![older, newest].some((each) => same(each, given))) return 401; return given === newest ? {} : { newest }; }
        renew(older);`,
      cleared: 'had',
    },
    'a signed cookie whose signature was verified before': {
      dependency: 'exports.isRenewed = (cookieId, session) => (cookieId !== session.signedId ? 1 : 0);',
      code: `${SAFE} const sign = (id) => id + '.' + mac(id), cookie = sign('one');
        if (same(cookie.split('.')[1], mac('one'))) for (const id of ['one', 'two']) dependency.isRenewed(cookie, { signedId: sign(id) });`,
      cleared: 'had already passed',
    },
    'a guess that selected its own record': {
      code: `const token = unique(), rows = new Map().set(token, { token });
        await send({ headers: { 'x-token': token } }, ({ headers }) => { const given = headers['x-token'], row = rows.get(given); return row.token === given; });`,
      cleared: 'selected the record',
    },
    'two credentials of one request, one of which another file tidies': {
      dependency: 'exports.tidy = (text) => text.toLowerCase();',
      code: `const agree = (req) => { if (dependency.tidy(req.query.token) !== req.body.token) return 400; }, token = unique();
        agree({ headers: {}, query: { token: token.toUpperCase() }, body: { token: token.toLowerCase() } });`,
    },
    'a MAC that is only saved if it has changed': {
      code: `const row = { tag: unique(64) }, tag = mac(); if (row.tag !== tag) row.tag = tag;`,
      cleared: 'guards nothing',
    },
    'a match that is refused': {
      code: `const next = mac(); if (unique(64) === next) throw new Error('Choose another');`,
      cleared: 'guards nothing',
    },
    'a second HMAC with an ETag in between': `const tag = mac(), [a, b] = [mac(near(tag)), mac(tag)];
      crypto.createHash('sha1').update(unique()).digest(); a === b;`,
    "a library's own random token": {
      dependency: `const tokens = [crypto.randomUUID(), crypto.randomUUID()];
        module.exports = () => { const [token, other] = tokens; if (token !== other) return false; return true; };`,
      code: 'dependency();',
      cleared: 'vague name',
    },
    "a library's helper whose caller only notes a change": {
      dependency: 'exports.isEqual = (a, b) => a === b;',
      code: `const changed = [], password = unique();
        await send({ body: 'password=' + password }, (_, body) => { if (!dependency.isEqual(body.slice(9), password)) changed.push('password'); });`,
      cleared: 'guards nothing',
    },
    "a library's search whose caller refuses a match": {
      dependency:
        'exports.isIn = (text, list) => { for (const each of list) if (each === text) return true; return false; };',
      code: `try { if (dependency.isIn(mac(), [unique(64)])) throw new Error('Choose another'); } catch {}`,
    },
    "a context's params that hold objects": `const logOut = (id, { authentication }) => { if (id !== authentication.accessToken) throw new Error('Unauthorized'); };
      const ctx = { params: { authentication: { accessToken: unique() } } }; logOut(ctx.params.authentication.accessToken, ctx.params);`,
  },
  invalid: {
    'a test value, in a call with no request': {
      code: `const service = { async reset(dto) { const user = await this.users.find(dto.email);
        if (user.resetToken !== dto.token) return false; } }; // warning
        await service.reset.call({ users: { find: () => ({ resetToken: 'valid' }) } }, { token: 'valid' });`,
      finding: {
        operands: [{ code: 'user.resetToken' }, { code: 'dto.token' }],
        gate: 'a mismatch throws or stops the work',
      },
    },
    "a library's helper with a harmless caller first": {
      dependency: 'exports.isEqual = (a, b) => a === b; // error',
      code: `const tag = mac(), guess = near(tag), changed = [];
        if (!dependency.isEqual(tag, guess)) changed.push(tag);
        if (!dependency.isEqual(tag, guess)) return;`,
    },
    'a MAC that another file makes of one field, against another field': {
      dependency: `exports.tokenFor = (id) => crypto.createHmac('sha256', 'key').update(id).digest('hex');`,
      code: `const unsubscribe = (req) => { if (req.query.token !== dependency.tokenFor(req.query.id)) return 401; }; // error
        for (const token of [dependency.tokenFor('7'), unique(64)]) unsubscribe({ headers: {}, query: { id: '7', token } });`,
      finding: { operands: [{ code: 'dependency.tokenFor(req.query.id)' }, { code: 'req.query.token' }] },
    },
    'a word in the environment': `const allows = (given) => given === process.env.SERVICE_TOKEN; // warning
      allows('wrong');`,
    'a list in a header': `const allows = (req, expectedToken) => req.headers['sec-websocket-protocol'].split(', ').includes(expectedToken); // warning
      allows({ headers: { 'sec-websocket-protocol': 'v1, wrong' } }, 'abc');`,
    'a JWT with no guess': `const token = ${JWT};\ntoken === near(token); // note`,
    'a JWT against a presented one': `const stored = ${JWT};
      await send({ headers: { 'x-token': near(stored) } }, ({ headers }) => { headers['x-token'] === stored; }); // error`,
    'a wrong guess after the right one has passed a safe check': `${SAFE} const expected = mac();
      function check(given) { const isOn = same(expected, structuredClone(expected)); return given === expected; } // error
      check(near(expected));`,
  },
});
