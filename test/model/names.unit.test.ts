import { expect, test } from 'vitest';
import { hintOf, isKeyName, isSecretVariableName } from '../../model/names.js';
import { namingOf } from '../../model/request-names.js';

const hinted = (hint) => (name) => hintOf(name) === hint;

test.for([
  ['a credential', hinted('credential'), 'apiKey X-AuthToken tokenBuffer resetCode', 'monkey pageToken tokenType code'],
  ['a signature', hinted('signature'), 'sig hmac x-hub-signature-256', 'signal macro signatureMethod'],
  ['a confirmation', hinted('confirmation'), 'confirmPassword passwordAgain', 'confirmationToken'],
  ['a part of a shape', hinted('shape'), 'keyPrefix scheme', 'prefixedKey'],
  ['a public value', hinted('public'), 'etag salt commonPasswords', 'saltedPassword'],
  ["a digest's key", isKeyName, 'secret signingKey pepper', 'key cacheKey secretName'],
  ['a secret variable', isSecretVariableName, 'API_TOKEN SHOP_KEY DB_PASSWORD', 'PUBLIC_KEY TOKEN_URL CACHE_KEY'],
  [
    'a credential in a request',
    (name) => namingOf(name)?.isCredential,
    'authorization x-auth verif-hash x-depot-maintenance-key',
    'author code x-idempotency-key',
  ],
  ['a vague field of a request', (name) => namingOf(name)?.isVague, 'code key connect.sid', 'barcode side'],
])('the name of %s', ([, matches, must, mustNot]) => {
  expect(must.split(' ').filter((name) => !matches(name))).toEqual([]);
  expect(mustNot.split(' ').filter((name) => matches(name))).toEqual([]);
});
