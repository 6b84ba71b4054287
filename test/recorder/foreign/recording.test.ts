import { expect, test } from 'vitest';
import { assess } from '../../../rules/assess.js';
import * as samples from '../samples.js';

const { BCRYPT, GUESS, SECRET, TOKEN } = samples;
const { call, compares, foreignAppMap, inCheck, makesSecret, readContents, string } = samples;

function findingsIn(...appMaps) {
  const { read, faults } = readContents(...appMaps);
  expect(faults).toEqual([]);
  return assess(read).findings.map(({ level, site }) => `${level} ${site.file}:${site.line}`);
}

const LEAK = ['error app/user.rb:12'];
const frame = (path, lineno, fields = {}) => ({ defined_class: 'Any', method_id: 'run', path, lineno, ...fields });
const GEM = frame('/opt/gems/bcrypt-3.1.13/lib/password.rb', 65);
const sameText = (...parameters) =>
  call(frame('src/same.js', 2, { labels: ['string.equals'], receiver: string('{}', 'Object'), parameters }));

test("derives the agent's facts, once for a comparison that repeats", () => {
  const appMap = foreignAppMap([makesSecret(), call(GEM, [inCheck(compares(), compares())])]);
  const fingerprint = expect.stringMatching(/^[0-9a-f]{16}$/);
  const place = { file: 'app/user.rb', line: 3, column: 1 };
  const secret = { origin: 'label', description: 'the result of token()', place, part: 'whole' };
  expect(readContents(appMap).comparisons).toEqual([
    {
      site: { file: 'app/user.rb', line: 12, column: 1, functionName: 'check' },
      method: 'labelled',
      operator: '==',
      operands: [
        { fingerprint, type: 'string', length: 22, secret },
        { fingerprint, type: 'string', length: 22 },
      ],
      relation: 'similar',
      circumstances: [],
      callPath: [expect.objectContaining({ line: 65, package: { name: 'bcrypt', version: '3.1.13' } })],
    },
  ]);
});

test.each([
  ['the secret as the argument', compares(string(GUESS), string(SECRET))],
  ['the right guess', compares(string(SECRET), string(SECRET))],
  ['a known pattern', compares(string(GUESS), string(TOKEN))],
  ['a subclass of String', compares(string(GUESS, 'Password'), string(SECRET))],
  ['an object that prints as the secret', compares(string(GUESS), string(SECRET, 'Token'))],
  ['a library in between', call(GEM, [compares()])],
  ['a call that never returned', { ...compares(), result: false }],
])('finds %s', (_name, comparison) => {
  expect(findingsIn(foreignAppMap([makesSecret(), inCheck(comparison)]))).toEqual(LEAK);
});

test.each([
  ['null', string(null, 'NilClass')],
  ['a null string', string(null)],
  ['nothing', null],
  ['an empty string', string('')],
  ['a quoted empty string', string("''")],
  ['a number', string('42', 'Integer')],
  ['a symbol', string(SECRET, 'Symbol')],
  ['an object', string(`#<User token: ${TOKEN}>`, 'User')],
])('has no event for a secret against %s', (_name, other) => {
  expect(readContents(foreignAppMap([makesSecret(), inCheck(compares(string(SECRET), other))])).comparisons).toEqual(
    [],
  );
});

test('clears a bcrypt digest', () => {
  const { read } = readContents(foreignAppMap([makesSecret(), inCheck(compares(string(SECRET), string(BCRYPT)))]));
  expect(assess(read)).toMatchObject({ findings: [], cleared: [{ reason: expect.stringContaining('bcrypt') }] });
});

test('knows a secret only in its own recording, and only once it is made', () => {
  expect(findingsIn(foreignAppMap([makesSecret()]), foreignAppMap([inCheck(compares())]))).toEqual([]);
  expect(findingsIn(foreignAppMap([inCheck(compares()), makesSecret()]))).toEqual([]);
});

test("reads appmap-node's labelled functions, quoted values and settled promises", () => {
  const quoted = (text) => string(`'${text}'`);
  const pending = makesSecret(string('Promise { <pending> }', 'Promise'));
  const appMap = foreignAppMap([pending, sameText(quoted(GUESS), quoted(SECRET))]);
  expect(findingsIn(appMap)).toEqual([]);

  const settled = { ...appMap.events[1], return_value: string(`Promise { '${SECRET}' }`, 'Promise<String>') };
  expect(findingsIn({ ...appMap, eventUpdates: { 2: settled } })).toEqual(['error src/same.js:2']);

  const withNull = sameText(string('null', 'object'), quoted(TOKEN), quoted('utf8'));
  expect(findingsIn(foreignAppMap([withNull]))).toEqual([]);
});

test('matches labels by class where the class map has no locations', () => {
  const text = JSON.stringify(foreignAppMap(), (key, value) => (key === 'location' ? null : value));
  expect(findingsIn(text.replaceAll('"defined_class":"', '"defined_class":"com.shop.'))).toEqual(LEAK);
});

test('does not lend a label to another function of the same name', () => {
  const other = call(frame('app/lexer.rb', 8, { method_id: 'token' }), [], string(SECRET));
  expect(findingsIn(foreignAppMap([other, inCheck(compares())]))).toEqual([]);
});

test("takes no abandoned call and no other thread's call for the caller", () => {
  const abandoned = call(GEM, [call(frame('app/abandoned.rb', 1), [], false)]);
  const elsewhere = call(frame('app/job.rb', 1, { thread_id: 2 }), [], false);
  expect(findingsIn(foreignAppMap([makesSecret(), inCheck(abandoned, elsewhere, compares())]))).toEqual(LEAK);
});

test('still reports a comparison that no project code led to', () => {
  const equal = compares(string(TOKEN), string(TOKEN));
  const test = frame('test/user_test.rb', 5);
  expect(findingsIn(foreignAppMap([equal]))).toEqual(['error (unknown):1']);
  expect(findingsIn(foreignAppMap([call(test, [call(GEM, [equal])])]))).toEqual([
    'error gems/bcrypt-3.1.13/lib/password.rb:65',
  ]);
});

test('makes a note of a comparison that is written in a test', () => {
  const appMap = foreignAppMap([makesSecret(), call(frame('/ci/shop/spec/user_spec.rb', 5), [compares()])], {
    source_location: '/ci/shop/spec/user_spec.rb:5',
  });
  expect(findingsIn(appMap)).toEqual(['note spec/user_spec.rb:5']);
});

test.each([
  [`accepts ${SECRET} only`, 'accepts *** only'],
  [`refuses ${GUESS.slice(3, 12).toUpperCase()}...`, 'refuses ***...'],
  [`hex ${Buffer.from(SECRET).toString('hex')}`, 'hex ***'],
  [`never compares ${TOKEN} or ${TOKEN}`, 'never compares *** or ***'],
  ['in spinning, refuses pin', 'in spinning, refuses ***'],
])('masks test name %#', (name, masked) => {
  const calls = [makesSecret(), inCheck(compares(), compares(string(SECRET), string('pin')))];
  expect(readContents(foreignAppMap(calls, { name })).read[0].test.name).toBe(masked);
});
