import { table } from '../../rules/support/table.js';

const check = (making, level = 'error') => `const made = ${making};\nmade === near(made); // ${level}`;
const right = (making, level = 'error') => `const made = ${making};\nmade === [...made].join(''); // ${level}`;
const bothWays = (makings, secret) =>
  Object.fromEntries(
    Object.entries(makings).flatMap(([name, making]) => [
      [name, { code: check(making), secret }],
      [`${name}, with only the right value`, { code: right(making), secret }],
    ]),
  );

const HMAC = `crypto.createHmac('sha256', 'key').update(unique())`;
const BYTES = `${HMAC}.digest()`;
const hex = (bytes) => `Buffer.from(${bytes}).toString('hex')`;
const withCallback = (call) => hex(`await new Promise((resolve) => crypto.${call}, (error, key) => resolve(key)))`);
const promised = (name, args) => hex(`await require('node:util').promisify(crypto.${name})(${args})`);
const webKey = (algorithm, use) =>
  `await crypto.subtle.importKey('raw', Buffer.from(unique()), ${algorithm}, false, ['${use}'])`;

table('HMACs from node:crypto', {
  valid: {
    'the message': `const message = unique(); mac(message); message === near(message);`,
    'a short piece of an older MAC': `const old = mac(); mac(); mac(); old.slice(0, 4) === near(old.slice(0, 4));`,
  },
  invalid: {
    ...bothWays(
      {
        hex: `${HMAC}.digest('hex')`,
        base64: `${HMAC}.digest('base64')`,
        base64url: `${HMAC}.digest('base64url')`,
        latin1: `${HMAC}.digest('latin1')`,
        binary: `${HMAC}.digest('binary')`,
        'upper-case hex': `${HMAC}.digest('hex').toUpperCase()`,
        'lower-case base64': `${HMAC}.digest('base64').toLowerCase()`,
        'base64 without its signs': `${HMAC}.digest('base64').replace(/\\W/g, '')`,
        'percent-encoded base64': `encodeURIComponent(${HMAC}.digest('base64'))`,
        'base64 of hex': `btoa(${HMAC}.digest('hex'))`,
        'hex with colons': `${HMAC}.digest('hex').match(/../g).join(':')`,
        'bytes read as UTF-8': `${BYTES}.toString()`,
        'UTF-16': `${HMAC}.digest('utf16le')`,
        'with a prefix': `'sha256=' + ${HMAC}.digest('hex')`,
        'after a long message': `unique(300) + '.' + ${HMAC}.digest('base64url')`,
        'cut to 16': `${HMAC}.digest('hex').slice(0, 16)`,
        'cut to 8, from the middle': `${HMAC}.digest('base64').slice(10, 18)`,
        'cut to 4': `${HMAC}.digest('hex').slice(0, 4)`,
        'cut to 5, in lower case': `${HMAC}.digest('base64').slice(0, 5).toLowerCase()`,
        'a stream that is read': `crypto.createHmac('sha256', 'key').end(unique()).read().toString('hex')`,
        'a stream that is piped': hex(
          `await require('node:stream/consumers').buffer(require('node:stream').Readable.from([unique()]).pipe(crypto.createHmac('sha256', 'key')))`,
        ),
        'a key object': `crypto.createHmac('sha256', crypto.createSecretKey('key')).update(unique()).digest('hex')`,
      },
      'an HMAC-SHA256',
    ),
    'base32, as a signature': `const bits = [...${BYTES}].map((byte) => byte.toString(2).padStart(8, '0')).join('');
      const signature = bits.match(/.{1,5}/g).map((five) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'[parseInt(five.padEnd(5, '0'), 2)]).join('');
      signature === near(signature); // error`,
    'base36, as a signature': `const signature = BigInt('0x' + mac()).toString(36);
      signature === near(signature); // error`,
    'the finding says where it was computed': {
      code: `\nconst expected = crypto.createHmac('sha1', 'key').update('a').digest('hex');\nunique() === expected; // error`,
      finding: { secret: { kind: 'computed', description: 'an HMAC-SHA1', place: { line: 2 } } },
    },
  },
});

table('derived keys', {
  valid: {
    'the salt': `const salt = crypto.randomBytes(16).toString('hex');
      crypto.pbkdf2Sync('password', salt, 1, 32, 'sha256'); salt === near(salt);`,
  },
  invalid: {
    ...bothWays(
      {
        pbkdf2Sync: hex(`crypto.pbkdf2Sync(unique(), 'salt', 1, 32, 'sha256')`),
        pbkdf2: withCallback(`pbkdf2(unique(), 'salt', 1, 32, 'sha256'`),
        'pbkdf2 as a promise': promised('pbkdf2', `unique(), 'salt', 1, 512, 'sha256'`),
        scryptSync: hex(`crypto.scryptSync(unique(), 'salt', 32, { N: 2 })`),
        scrypt: withCallback(`scrypt(unique(), 'salt', 32, { N: 2 }`),
        'scrypt as a promise': promised('scrypt', `unique(), 'salt', 32, { N: 2 }`),
        hkdfSync: hex(`crypto.hkdfSync('sha256', unique(), 'salt', 'info', 32)`),
        hkdf: withCallback(`hkdf('sha256', unique(), 'salt', 'info', 32`),
        'hkdf as a promise': promised('hkdf', `'sha256', unique(), 'salt', 'info', 32`),
      },
      'a key derived with',
    ),
  },
});

table('WebCrypto', {
  valid: {
    'a plain digest': `const made = ${hex(`await crypto.subtle.digest('SHA-256', Buffer.from(unique()))`)}; made === near(made);`,
    verify: `const key = ${webKey(`{ name: 'HMAC', hash: 'SHA-256' }`, 'verify')};
      await crypto.subtle.verify('HMAC', key, mac('m', 'buffer'), Buffer.from('m'));`,
  },
  invalid: {
    ...bothWays(
      {
        sign: hex(
          `await crypto.subtle.sign('HMAC', ${webKey(`{ name: 'HMAC', hash: 'SHA-256' }`, 'sign')}, Buffer.from('m'))`,
        ),
      },
      'an HMAC',
    ),
    ...bothWays(
      {
        deriveBits: hex(
          `await crypto.subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-256', salt: Buffer.from('s'), iterations: 1 }, ${webKey(`'PBKDF2'`, 'deriveBits')}, 256)`,
        ),
        'deriveKey, then exportKey': hex(
          `await crypto.subtle.exportKey('raw', await crypto.subtle.deriveKey({ name: 'PBKDF2', hash: 'SHA-256', salt: Buffer.from('s'), iterations: 1 }, ${webKey(`'PBKDF2'`, 'deriveKey')}, { name: 'AES-GCM', length: 256 }, true, ['encrypt']))`,
        ),
      },
      'a key derived with PBKDF2',
    ),
  },
});

const CMAC = `crypto.createMac('cmac', Buffer.alloc(16), { cipher: 'aes-128-cbc' })`;
const keyedDigest = (options) => `crypto.hash('sha256', process.env.SHOP_SECRET + unique(), ${options})`;

table('what newer releases add', {
  release: 26,
  env: { SHOP_SECRET: 'k7Qm2xVb9LpR4tZw' },
  valid: {
    'a MAC compared in constant time': `const made = ${CMAC}.update(unique()).final();
      crypto.timingSafeEqual(made, Buffer.alloc(16));`,
    'a time-ordered UUID as an id': `const id = crypto.randomUUIDv7(); id === near(id);`,
  },
  invalid: {
    ...bothWays(
      {
        createMac: `${CMAC}.update(unique()).final('base64')`,
        'createMac as a stream': hex(`${CMAC}.end(unique()).read()`),
        'WebCrypto with KMAC': hex(
          `await crypto.subtle.sign({ name: 'KMAC128', outputLength: 256 }, await crypto.subtle.generateKey('KMAC128', false, ['sign']), Buffer.from('m'))`,
        ),
      },
      'a MAC',
    ),
    ...bothWays(
      {
        'createMac with HMAC': `crypto.createMac('hmac', Buffer.from('key'), { digest: 'sha256' }).update(unique()).final('hex')`,
      },
      'an HMAC-SHA256',
    ),
    ...bothWays({
      'hash with its encoding in an object': keyedDigest(`{ outputEncoding: 'latin1' }`),
      'hash with no encoding in its options': keyedDigest('{}'),
    }),
    'a time-ordered UUID as a token': `const resetToken = crypto.randomUUIDv7();
      resetToken === near(resetToken); // warning`,
  },
});
