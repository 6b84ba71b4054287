import { table } from '../../rules/support/table.js';

const JSON_BODY = `JSON.parse(body)`;
/** How a value is sent, and how the server reads it back. */
const CARRIERS = {
  'the x-api-key header': [`{ headers: { 'x-api-key': sent } }`, `headers['x-api-key']`],
  'a header whose words run together': [`{ headers: { 'X-AuthToken': sent } }`, `headers['x-authtoken']`],
  'an apikey header': [`{ headers: { apikey: sent } }`, `headers.apikey`],
  'an internal key': [`{ headers: { 'x-internal-key': sent } }`, `headers['x-internal-key']`],
  'a hash that serves as proof': [`{ headers: { 'x-verification-hash': sent } }`, `headers['x-verification-hash']`],
  'a crumb': [`{ body: 'crumb=' + sent }`, `body.slice(6)`],
  'a bearer token': [`{ headers: { authorization: 'Bearer ' + sent } }`, `headers.authorization.slice(7)`],
  'a Basic password': [
    `{ headers: { authorization: 'Basic ' + btoa('ann:' + sent) } }`,
    `atob(headers.authorization.slice(6)).slice(4)`,
  ],
  'a parameter of a signature header': [
    `{ headers: { 'x-signature': 't=1,v1=' + sent } }`,
    `headers['x-signature'].slice(7)`,
  ],
  'a cookie': [`{ headers: { cookie: 'theme=dark; auth_token=' + sent } }`, `headers.cookie.split('=')[2]`],
  'a query parameter': [`{ path: '/?page=1&access_token=' + sent }`, `url.split('=')[2]`],
  'a dotted query parameter': [`{ path: '/?hub.verify_token=' + sent }`, `url.split('=')[1]`],
  'a form field': [`{ body: 'user=ann&password=' + sent }`, `body.split('=')[2]`],
  'a nested form field': [`{ body: 'user%5Bpassword%5D=' + sent }`, `body.split('=')[1]`],
  'a nested JSON field': [
    `{ body: JSON.stringify({ client: { clientSecret: sent } }) }`,
    `${JSON_BODY}.client.clientSecret`,
  ],
  'a JSON list': [`{ body: JSON.stringify({ tokens: [sent] }) }`, `${JSON_BODY}.tokens[0]`],
  'an XML element': [`{ body: '<xml><sign>' + sent + '</sign></xml>' }`, `body.slice(11, -13)`],
};

function checked([request, reading], sent, marker = '') {
  return `const row = { column: unique() }, sent = ${sent};
    await send(${request}, ({ headers, url }, body) => { const given = ${reading}; return given === row.column; }); ${marker}`;
}

table('what a presented credential is checked against', {
  files: { 'accounts.json': { ann: 'from-a-file-8841' } },
  valid: {
    'an ordinary header': checked([`{ headers: { 'x-request-id': sent } }`, `headers['x-request-id']`], 'row.column'),
    'an idempotency key': checked(
      [`{ headers: { 'idempotency-key': sent } }`, `headers['idempotency-key']`],
      'row.column',
    ),
    'a WebSocket key': checked(
      [`{ headers: { 'sec-websocket-key': sent } }`, `headers['sec-websocket-key']`],
      'row.column',
    ),
    'a page token': checked([`{ path: '/?pageToken=' + sent }`, `url.split('=')[1]`], 'row.column'),
    'a page token in one word': checked([`{ path: '/?pagetoken=' + sent }`, `url.split('=')[1]`], 'row.column'),
    'a word that only ends in key': checked([`{ path: '/?hotkey=' + sent }`, `url.split('=')[1]`], 'row.column'),
    'a content hash': checked([`{ headers: { 'x-content-hash': sent } }`, `headers['x-content-hash']`], 'row.column'),
    'a reset parameter that the server did not draw': checked(
      [`{ path: '/?reset=' + sent }`, `url.slice(8)`],
      'row.column',
    ),
    'a bread crumb': checked([`{ path: '/?breadCrumb=' + sent }`, `url.split('=')[1]`], 'row.column'),
    'the user name': checked(
      [
        `{ headers: { authorization: 'Basic ' + btoa(sent + ':' + unique()) } }`,
        `atob(headers.authorization.slice(6)).split(':')[0]`,
      ],
      'row.column',
    ),
    'the scheme': `await send({ headers: { authorization: 'Bearer ' + unique() } }, ({ headers: { authorization } }) => {
      authorization.split(' ')[0] === 'Bearer'; authorization.startsWith('Bearer '); authorization.indexOf('Negotiate'); });`,
    'a placeholder for no token': `await send({ headers: { 'x-token': unique() } }, ({ headers }) => {
      const token = headers['x-token']; token === 'undefined'; token === 'null'; });`,
    'a password and its confirmation': `for (const body of ['password=Fig-Tree-77&again=Fig-Tree-77', 'password=Fig-Tree-77&again=Fig-Tree-78'])
      await send({ body }, () => { const [a, b] = new URLSearchParams(body).values(); a !== b; });`,
    'a password against the user name': `await send({ body: 'name=marguerite-81&password=Fig-Tree-79' }, (_, body) => {
      const [name, password] = new URLSearchParams(body).values(); password.includes(name); password === name; });`,
    'a list of common passwords': `const commonPasswords = ['password1234', 'qwertyuiop12'].slice();
      await send({ body: 'password=Fig-Tree-80' }, (_, body) => commonPasswords.includes(body.slice(9)));`,
    "a validator's list of refused passwords": {
      dependency: `module.exports = (list, password) => !list.includes(password);`,
      code: `for (const sent of ['Fig-Tree-81', 'Winter-Break-25'])
        await send({ body: 'password=' + sent }, () => dependency(['Winter-Break-25'], sent));`,
      cleared: 'public',
    },
    'after its request has ended': `const sent = unique(); await send({ headers: { 'x-token': sent } }, () => {}); sent === near(sent);`,
  },
  invalid: {
    ...Object.fromEntries(
      Object.entries(CARRIERS).flatMap(([name, carrier]) => [
        [`${name}, with only the right value`, checked(carrier, 'row.column', '// error')],
        [`${name}, nearly right`, checked(carrier, 'near(row.column)', '// error')],
      ]),
    ),
    'a literal in the source': {
      code: `await send({ headers: { 'x-api-key': 'b7-Kq2-literal' } }, ({ headers }) =>\nheaders['x-api-key'] === 'b7-Kq2-literal'); // error`,
      finding: { secret: { kind: 'inferred', description: 'a constant in the source' } },
    },
    'a whole header': `const expected = 'Bearer ' + unique();
      await send({ headers: { authorization: expected } }, ({ headers }) => headers.authorization === expected); // error`,
    'a percent-encoded parameter of a header': `const held = unique() + '&' + unique(), sent = encodeURIComponent(held);
      await send({ headers: { authorization: 'OAuth oauth_signature="' + sent + '"' } }, () => decodeURIComponent(sent) === held); // error`,
    'a random value in a reset link': `const held = crypto.randomUUID();
      await send({ path: '/?reset=' + held }, ({ url }) => url.slice(8) === held); // error`,
    'a JSON file': `await send({ body: 'password=from-a-file-8841' }, (_, body) =>\nbody.slice(9) === require('../accounts.json').ann); // error`,
    'a plain word as the password': `const user = { password: 'swordfish' };
      await send({ body: 'password=wrong' }, (_, body) => body.slice(9) === user.password); // error`,
    'a short PIN': `const card = { pin: String(4711) };
      await send({ body: 'pin=4711' }, (_, body) => body.slice(4) === card.pin); // error`,
    'a list of keys': `const list = [unique(), unique()];
      await send({ headers: { 'x-api-key': list[1] } }, ({ headers }) => list.includes(headers['x-api-key'])); // error`,
    'a list of passwords, in a dependency': {
      dependency: `module.exports = (passwords, given) => passwords.includes(given); // error`,
      code: `const sent = unique(); await send({ body: 'password=' + sent }, () => dependency([sent], sent));`,
    },
    'a confirmation token': `const user = { confirmation: unique() };
      await send({ path: '/?token=' + user.confirmation }, ({ url }) => url.slice(8) === user.confirmation); // error`,
    'in a dependency': {
      dependency: `module.exports = (options) => (request) => request.headers['x-api-key'] === options.key; // error`,
      code: `const key = unique(), guard = dependency({ key });\nawait send({ headers: { 'x-api-key': key } }, (request) => guard(request));`,
      finding: { site: { package: { version: '1.2.3' } }, projectPlace: { line: 2 } },
    },
  },
});
