import { expect, test } from 'vitest';
import { Wording } from '../../../analysis/excerpt/wording.js';
import { findPieces } from '../../../analysis/parse/pieces.js';

const shown = (source, name, given = []) => new Wording(source, findPieces(source, 0, true)).showTestName(name, given);

test.for([
  'refuses a mangled envelope',
  'lehnt ein gefälschtes Kennwort ab',
  '拒绝错误的签名',
  "doesn't accept the x-hub-signature-256 header of GitHub's old hooks",
  'POST /api/v2/users/17?page=2 gives 401/403 within 30s (see #1234)',
  'InvoiceLedger#settle() takes a 32-byte HS256 key, base64url or SHA-256, for 2FA',
  'escapes <b onload=alert(1)>, a+b|c and %0A\nproperly!',
  'case 12: client_secret_basic → ok',
])('the title %j is shown as it was typed', (title) => {
  expect(shown(`test(${JSON.stringify(title)}, () => {});`, title)).toBe(title);
});

test.for([
  ['it.each(rows)("%s is mangled", run)', 'an empty header is mangled'],
  ['t.test(`${kind} gets mangled ${how} twiddled`, run)', 'admin gets mangled twice twiddled'],
  ['it("mangles " + show(a, b) + " thoroughly", run)', 'mangles null thoroughly'],
  ['rows = [{ title: "mangled envelope" }]', 'mangled envelope'],
  ['describe(ParcelLocker.name, run)', 'ParcelLocker > opens'],
  ['new H3Core()', 'starts H3Core'],
  ['it(`sets parcel-label`, () => headers["parcel-label"])', 'sets parcel-label'],
  ['', 'rejects expired tokens > returns 401'],
])('with %j, the name %j is shown', ([source, name]) => {
  expect(shown(source, name)).toBe(name);
});

test.for([
  ...['swordfish', 'Summer2024!', 'hunter2', 'admin1', 'Password!', 'p@ss', 'super-secret', 'TopSecret', 'open-24'],
  ...['4711', '123-456', '!@#$%^', 'пароль', 'aB3', 'ann:PlumTree'],
])('%j is masked where it was filled into a title', (password) => {
  expect(shown('test(`login with ${password} fails`, run)', `login with ${password} fails`)).toBe(
    'login with ••• fails',
  );
});

test.for(['Summer2024!', 'hunter2', 'kdjfHGTYqpwoeiMNBV', 'xkcdqwrtz', '73920518', 'secret-123'])(
  '%j is masked even where it was typed into a title',
  (password) => {
    expect(shown(`test('accepts "${password}".', run)`, `accepts "${password}".`)).toBe('accepts "•••".');
  },
);

test("a title loses what the file also uses as data, all of a passphrase's words included", () => {
  const source = `test('takes swordfish or the velvet quokka', () => login('swordfish', 'the velvet quokka'))`;
  expect(shown(source, 'takes swordfish or the velvet quokka')).toBe('takes ••• or •••');
});

test('common words are masked once they were used as a key, unless the title has them anyway', () => {
  const source = 'test(`a wrong password, ${key}, fails`, run)';
  expect(shown(source, 'a wrong password, let me in, fails', ['let me in', 'password'])).toBe(
    'a wrong password, •••, fails',
  );
});
