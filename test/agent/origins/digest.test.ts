import { table } from '../../rules/support/table.js';

const SHA = `const sha = (data, encoding = 'hex') => crypto.createHash('sha256').update(data).digest(encoding);`;
const withSha = (cases) => Object.fromEntries(Object.entries(cases).map(([name, code]) => [name, `${SHA} ${code}`]));

table('digests', {
  env: { SHOP_SECRET: 'k7Qm2xVb9LpR4tZw' },
  valid: withSha({
    'of public data': `const made = sha(unique()); made === near(made);`,
    'as an ETag': `const etag = sha('a=1&b=' + unique());
      await send({ headers: { 'if-none-match': etag } }, ({ headers }) => headers['if-none-match'] === etag);`,
    'of a secret alone': `sha(process.env.SHOP_SECRET) === sha(unique());`,
    'of a presented password alone': `const password = unique(), stored = sha(password);
      await send({ body: 'password=' + password }, (_, body) => sha(new URLSearchParams(body).get('password')) === stored);`,
    'of a record that holds a secret, to see whether it changed': `const record = { user: 1, key: process.env.SHOP_SECRET };
      const saved = sha(JSON.stringify(record)); record.user++; saved === sha(JSON.stringify(record));`,
    'of a random nonce and a constant': `const nonce = crypto.randomBytes(16).toString('base64');
      const accept = sha(nonce + 'a-protocol-constant'); accept === near(accept);`,
    'of public data, after its copy took a secret': `const plain = crypto.createHash('sha256').update(unique());
      plain.copy().update(process.env.SHOP_SECRET);
      plain.digest('hex') === unique(64);`,
    'of a cache key': `const entry = { cacheKey: unique() }; sha('v1/' + entry.cacheKey) === unique(64);`,
    'in a chain of records': `let link = sha('start');
      for (let n = 10; n < 40; n++) link = sha(link + n);
      link === near(link);`,
  }),
  invalid: withSha({
    'a secret before the message': `sha(process.env.SHOP_SECRET + unique()) === unique(64); // error`,
    'a secret after a long message': `sha(unique(5000) + process.env.SHOP_SECRET) === unique(64); // error`,
    'a secret in a call of its own': `const made = crypto.createHash('md5').update(unique()).update(process.env.SHOP_SECRET).digest('hex');
      made === made.split('').join(''); // error`,
    'a secret fed before the hash was copied': `const keyed = crypto.createHash('sha256').update(process.env.SHOP_SECRET);
      keyed.copy().update(unique()).digest('hex') === unique(64); // error`,
    'a digest made in one call': `crypto.hash('sha256', process.env.SHOP_SECRET + unique(), 'base64') === unique(44); // error`,
    'a digest of such a digest': `const inner = sha('ann:realm:' + process.env.SHOP_SECRET);
      sha(inner + ':nonce') === unique(64); // error`,
    'a value named like a key': `const signingKey = unique();
      sha(\`\${unique()}.\${signingKey}\`) === unique(64); // warning`,
    'a setting named like a key': `const options = { shopKey: unique() };
      sha(options.shopKey + unique()) === unique(64); // warning`,
    'a keyed digest that is called a checksum': `const checksum = sha(unique() + process.env.SHOP_SECRET);
      checksum === unique(64); // error`,
    'a salted password': `const [salt, password] = [unique(), unique()];
      sha(salt + password) === unique(64); // warning`,
    'random bytes as the key': `const made = sha(Buffer.concat([crypto.randomBytes(18), Buffer.from(unique())]));
      made === near(made); // warning`,
    'many rounds with one salt': `let made = unique();
      for (let n = 0; n < 5000; n++) made = sha(made + 'salt');
      made === near(made); // warning`,
    'handled as a signature': `const signature = sha(unique());
      signature === near(signature); // warning`,
    'a password hash in an alphabet of its own': `const crypt = (password, setting) => setting.slice(0, 12) + [...sha(password)].reverse().join('').replaceAll('a', '.');
      const password = unique(), stored = crypt(password, '$1$saltsalt$');
      crypt(password, stored) === stored; // warning`,
  }),
});

const CODE = `const codeFor = (counter, digits = 6) => {
  const bytes = mac(Buffer.from(counter.toString(16).padStart(16, '0'), 'hex'), 'buffer');
  return String((bytes.readUInt32BE(bytes.at(-1) & 15) & 0x7fffffff) % 10 ** digits).padStart(digits, '0');
};`;

table('one-time codes', {
  valid: {
    'as numbers': `${CODE} Number(codeFor(1)) === 123456;`,
    'other digits': `${CODE} codeFor(2); const postcode = String(101 * 1001); postcode === near(postcode);`,
  },
  invalid: {
    'six digits': { code: `${CODE}\ncodeFor(3) === String(123456 + 1); // warning`, secret: 'a one-time code' },
    'eight digits, with only the right value': `${CODE} const sent = codeFor(4, 8);\nsent === codeFor(4, 8); // warning`,
    'a window of codes': `${CODE} const sent = codeFor(6);\n[5, 6, 7].map((n) => codeFor(n)).includes(sent); // warning`,
  },
});

table('random values', {
  valid: {
    'a record id': `const id = crypto.randomUUID(); await send({ path: '/orders/' + id }, ({ url }) => url.slice(8) === id);`,
    'a nonce': `const nonce = crypto.randomBytes(16).toString('hex'); nonce === near(nonce);`,
    'a page token': `const nextPageToken = crypto.randomUUID(); nextPageToken === near(nextPageToken);`,
    'a multipart boundary': `const boundary = crypto.randomBytes(12).toString('hex'); ('--' + boundary + '--').indexOf(boundary);`,
    "a credential's name alone": `const token = unique(), secret = near(token); token === secret;`,
  },
  invalid: {
    "under a credential's name": `const resetToken = crypto.randomBytes(20).toString('hex');\nresetToken === unique(); // warning`,
    'a UUID, with only the right value': `const user = { apiKey: crypto.randomUUID() }, sent = [...user.apiKey].join('');\nsent === user.apiKey; // warning`,
    'from getRandomValues': `const token = Buffer.from(crypto.getRandomValues(new Uint8Array(16)));\ntoken.equals(Buffer.alloc(16)); // warning`,
    'a code from randomInt': `const smsCode = String(crypto.randomInt(100000, 999999));\nsmsCode === String(999999); // warning`,
    'emailed, and presented back': `const row = { t: crypto.randomBytes(20).toString('base64url') };
      await send({ path: '/reset?token=' + row.t }, ({ url }) => url.split('=')[1] === row.t); // error`,
  },
});
