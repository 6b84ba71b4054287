import type { SecretPattern } from './pattern.js';
import { base64url } from './sample-text.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
// Looking up a global is slow in a `vm` context.
const { fromCharCode } = String;

export const SIGNED_JWT: SecretPattern = {
  // Checked against Betterleaks and TruffleHog.
  id: 'signed-jwt',
  description: 'a signed JSON Web Token',
  oftenPublic: true,
  // `{"` and a letter, in base64url.
  markers: ['eyJ'],
  body: /[\w-]{12,4096}\.[\w-]{2,16384}\.[\w-]{16,2048}/,
  accepts: namesSigningAlgorithm,
  samples: () => {
    const header = { hs256: 'eyJhbGciOiJIUzI1NiJ9', none: 'eyJhbGciOiJub25lIn0', noAlgorithm: 'eyJ0eXAiOiJKV1QifQ' };
    const claims = 'eyJzdWIiOiJhZGEifQ';
    return {
      match: [[header.hs256, claims, base64url(43)].join('.'), [header.hs256, 'e30', base64url(342)].join('.')],
      noMatch: [
        [header.hs256, claims].join('.'),
        [header.hs256, claims, ''].join('.'),
        [header.none, claims, ''].join('.'),
        [header.none, claims, base64url(43)].join('.'),
        [header.noAlgorithm, claims, base64url(43)].join('.'),
      ],
    };
  },
};

function namesSigningAlgorithm(token: string): boolean {
  const header = decodeBase64url(token.slice(0, token.indexOf('.')));
  return /"alg"\s{0,8}:\s{0,8}"(?!none")/i.test(header);
}

/** The patterns run in a bare `vm` context, which has neither Buffer nor atob. */
function decodeBase64url(encoded: string): string {
  let decoded = '';
  let bits = 0;
  let bitCount = 0;
  for (const character of encoded) {
    bits = (bits << 6) | ALPHABET.indexOf(character);
    bitCount += 6;
    if (bitCount < 8) continue;
    bitCount -= 8;
    decoded += fromCharCode((bits >> bitCount) & 0xff);
  }
  return decoded;
}
