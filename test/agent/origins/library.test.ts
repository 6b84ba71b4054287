import { table } from '../../rules/support/table.js';

const CRYPTO_JS = `const CryptoJS = require('crypto-js');`;
const NOBLE = `const { sha256 } = await import('@noble/hashes/sha2.js'), { bytesToHex } = await import('@noble/hashes/utils.js');
  const [key, message] = [Buffer.from(unique()), Buffer.from(unique())];`;
const noble = (name, call) =>
  `${NOBLE} const { ${name} } = await import('@noble/hashes/${name.replace('Async', '')}.js');
  const made = bytesToHex(${call});
  made === near(made); // error`;
const cryptoJs = (making) => `${CRYPTO_JS} const made = ${making};\nmade === near(made); // error`;

table('plain-JavaScript libraries', {
  valid: {
    'a plain digest from crypto-js': `${CRYPTO_JS} const made = CryptoJS.SHA256(unique()).toString(); made === near(made);`,
    'a plain digest from noble': `${NOBLE} const made = bytesToHex(sha256(message)); made === near(made);`,
    'a function that is only named hmac': `const hmac = () => 'not computed at all'; hmac() === unique();`,
  },
  invalid: {
    'HmacSHA256 of crypto-js': cryptoJs(`CryptoJS.HmacSHA256(unique(), 'key').toString()`),
    'HmacSHA1 of crypto-js, in base64': cryptoJs(`CryptoJS.enc.Base64.stringify(CryptoJS.HmacSHA1(unique(), 'key'))`),
    'a progressive HMAC of crypto-js': cryptoJs(
      `CryptoJS.algo.HMAC.create(CryptoJS.algo.SHA256, 'key').update(unique()).finalize().toString()`,
    ),
    'PBKDF2 of crypto-js': cryptoJs(`CryptoJS.PBKDF2(unique(), 'salt', { iterations: 2, keySize: 8 }).toString()`),
    'a keyed digest from crypto-js': `${CRYPTO_JS} const secret = unique(), made = CryptoJS.MD5('a=1&' + secret).toString();
      made === near(made); // warning`,
    'hmac of noble': noble('hmac', 'hmac(sha256, key, message)'),
    'a progressive hmac of noble': noble('hmac', 'hmac.create(sha256, key).update(message).digest()'),
    'pbkdf2 of noble': noble('pbkdf2', 'pbkdf2(sha256, key, message, { c: 2 })'),
    'pbkdf2Async of noble': noble('pbkdf2Async', 'await pbkdf2Async(sha256, key, message, { c: 2 })'),
    'scrypt of noble': noble('scrypt', 'scrypt(key, message, { N: 2, r: 1, p: 1 })'),
    'hkdf of noble': noble('hkdf', 'hkdf(sha256, key, message, undefined, 32)'),
    'an HMAC written by hand, with no telling name': {
      dependency: `const h = (...parts) => crypto.createHash('sha256').update(Buffer.concat(parts)).digest();
        function f(k, m) {
          const [i, o] = [Buffer.alloc(64, k), Buffer.alloc(64, k)];
          for (let n = 0; n < 64; n++) { i[n] ^= 0x36; o[n] ^= 0x5c; }
          return h(o, h(i, m));
        }
        module.exports = (k, m, t) => f(k, m).equals(t); // error`,
      code: `dependency('key', Buffer.from(unique()), Buffer.from(unique(32)));`,
    },
    'a CMAC from a class, cut to four bytes': `class Cmac {
        of(text) { return crypto.createCipheriv('aes-128-ecb', Buffer.alloc(16), null).update(text); }
      }
      new Cmac().of(unique(16)).subarray(0, 4).equals(Buffer.from(unique(4))); // error`,
    'a CMAC': `const aesCmac = (text) => crypto.createCipheriv('aes-128-ecb', Buffer.alloc(16), null).update(text);
      aesCmac(unique(16)).equals(Buffer.from(unique(16))); // error`,
  },
});
