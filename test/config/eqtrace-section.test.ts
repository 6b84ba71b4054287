import { expect, test } from 'vitest';
import { loadYaml, refusalOf } from './project-config.js';

test.each([
  ['version: 1', { otlp: false }],
  ['tests: ./test/auth/**', { tests: ['test/auth/**'] }],
  ['dependencies: false', { dependencies: false }],
  ['dependencies: no', { dependencies: false }],
  ['dependencies: "true"', { dependencies: true }],
  ['dependencies: express', { dependencies: ['express'] }],
  ['dependencies: [on, "@acme/auth"]', { dependencies: ['on', '@acme/auth'] }],
  ['dependencies: []', { dependencies: [] }],
  ['secret_fields: pin', { secretFields: ['pin'] }],
  ['secret_fields: [pin, ~, pin, otp]', { secretFields: ['pin', 'otp'] }],
  ['secret_env: ONE, TWO', { secretEnv: ['ONE', 'TWO'] }],
  ['secret_env:\n    ONE\n    TWO', { secretEnv: ['ONE', 'TWO'] }],
  ['dependencies: jws jwa', { dependencies: ['jws', 'jwa'] }],
  ['secret_fields: |\n    pin\n    reset code', { secretFields: ['pin', 'reset code'] }],
  ["patterns: { share: '^\\\\A:\\\\z' }", { patterns: { share: '^\\\\A:\\\\z' } }],
  ["patterns: { acme: '^acme_\\d+$', later: }", { patterns: { acme: '^acme_\\d+$' } }],
  ['ignore: { package: old-auth, reason: staging }', { ignore: [{ package: 'old-auth', reason: 'staging' }] }],
  ['ignore: [a, { package: b, reason: " " }]', { ignore: ['a', 'b'].map((name) => ({ package: name, reason: '' })) }],
  ['otlp: On', { otlp: true }],
])('reads %s', (line, expected) => {
  expect(loadYaml(`eqtrace:\n  ${line}`)).toEqual(expect.objectContaining(expected));
});

test.each([
  ['secret_feilds: [a]', '2:3: unknown key "secret_feilds" under eqtrace. Did you mean "secret_fields"?'],
  ['secretEnv: [a]', '2:3: unknown key "secretEnv" under eqtrace. Did you mean "secret_env"?'],
  ['colour:', '2:3: unknown key "colour" under eqtrace. The keys are version, tests, dependencies,'],
  ['packages: []', '2:3: unknown key "packages" under eqtrace. Move it to the top level.'],
  ['- tests', '2:3: eqtrace must be a mapping, but is a list. For example: eqtrace: {'],
  ['tests: 42', '2:10: eqtrace.tests must be text, but is a number. For example: tests: ['],
  ['tests: “test/**”', '2:10: eqtrace.tests is in typographic quotes.'],
  ['tests: "a\\0"', '2:10: eqtrace.tests holds a NUL character.'],
  ['secret_env: [A, { b: c }]', '2:19: eqtrace.secret_env must be text, but is a mapping.'],
  ['dependencies: 1', '2:17: eqtrace.dependencies must be true, false or a list of package names, but is a number.'],
  ['otlp: maybe', '2:9: eqtrace.otlp must be true or false, but is text. For example: otlp: true'],
  ['patterns: [a]', '2:13: eqtrace.patterns must be a mapping, but is a list.'],
  ['patterns: { a: "(x" }', '2:18: eqtrace.patterns.a is not a valid regular expression: Unterminated group.'],
  ['patterns: { a: "/^x$/i" }', '2:18: eqtrace.patterns.a can never match. Write the regular expression without'],
  ["patterns: { a: '\\Akey-\\d+' }", '2:18: eqtrace.patterns.a uses \\A, which JavaScript reads as a letter. Write ^'],
  ["patterns: { a: 'key-\\d+\\z' }", '2:18: eqtrace.patterns.a uses \\z, which JavaScript reads as a letter. Write ^'],
  ["patterns: { a: 'key-[[:alnum:]]+' }", '2:18: eqtrace.patterns.a uses [:alnum:], which JavaScript does not have.'],
  ['ignore: { package: a, reson: b }', '2:25: unknown key "reson" under eqtrace.ignore. Did you mean "reason"?'],
  ['ignore: { reason: b }', '2:11: an entry of eqtrace.ignore needs a package.'],
  ['version: new', '2:12: eqtrace.version must be a whole number from 1.'],
  ['future: 1\n  version: 2', '3:12: the file has format version 2, but this eqtrace reads 1. Upgrade eqtrace.'],
])('refuses %j', (line, message) => {
  expect(refusalOf(`eqtrace:\n  ${line}`)).toContain(`appmap.yml:${message}`);
});

test('the message for a bad pattern does not repeat it', () => {
  expect(refusalOf('eqtrace: { patterns: { a: "hunter2(" } }')).toMatch(/^(?!.*hunter2).*Unterminated group/);
});
