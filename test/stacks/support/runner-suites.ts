/** One small suite, spelled for each runner. */

export const APPLICATION = {
  'src/auth.js': `const { createHmac } = require('node:crypto');

const sign = (body) => createHmac('sha256', 'shared').update(body).digest('hex');

exports.verify = function (body, signature) {
  if (!body ||
      !signature) return false;
  return signature === sign(body);
};

exports.verifyDemo = function (body, signature) {
  // eqtrace-ignore: the demo key is public
  return signature === sign(body);
};

exports.hasToken = (request) => Boolean(request.headers['x-admin-token']);

exports.checkSettings = function ({ adminToken, viewerToken }) {
  if (adminToken === viewerToken) throw new Error('the two tokens must differ');
};
`,
};

/** The last is harmless unless the request of the one before it is still taken to be open. */
const AUTH_TESTS = {
  'refuses a forgery': `auth.verify('{}', '0'.repeat(64)); auth.verifyDemo('{}', '0'.repeat(64));`,
  'sees a token': `auth.hasToken({ headers: { 'x-admin-token': 'admin-1234' } });`,
  starts: `auth.checkSettings({ adminToken: 'admin-1234', viewerToken: 'viewer-5678' });`,
};
const each = (spell) =>
  Object.entries(AUTH_TESTS)
    .map(([name, body]) => spell(name, body))
    .join('\n');
const REQUIRE_AUTH = `const auth = require('../src/auth.js');`;

/** The file that touches a secret is loaded first, so a runner's adapter cannot pass by naming the latest. */
function suite({ head = '', files = ['test/auth.test.js', 'test/sum.test.js'], auth = REQUIRE_AUTH, ...spelling }) {
  const {
    group = (name, inner) => `describe('${name}', () => {\n${inner}\n});`,
    test = (name, body) => `it('${name}', async () => { ${body} });`,
    skipped = `it.skip('is skipped', () => {});`,
    name = 'hooks > refuses a forgery',
    count = 4,
  } = spelling;
  return {
    testFile: files[0],
    name,
    count,
    files: {
      [files[0]]: `${head}\n${auth}\n${group('hooks', each(test))}\n`,
      [files[1]]: `${head}\n${group('sums', `${skipped}\n${test('adds', '')}`)}\n`,
    },
  };
}

const subtests = (module, skipped) =>
  suite({
    head: `const { test } = require('${module}');`,
    group: (name, inner) => `test('${name}', (t) => {\n${inner}\nt.end(); });`,
    test: (name, body) => `t.test('${name}', (t) => { ${body} t.pass(); t.end(); });`,
    skipped,
    count: 6,
  });
const SKIPPED_SUBTEST = `t.test('is skipped', { skip: true }, (t) => t.end());`;

const jasmine = suite({ files: ['spec/authSpec.js', 'spec/sumSpec.js'], skipped: `xit('is skipped', () => {});` });
jasmine.files['spec/support/jasmine.json'] = { spec_dir: 'spec', spec_files: ['*Spec.js'], random: false };

const mocha = suite({});
mocha.files['run.cjs'] = `const exported = require('mocha');
  const mocha = new (exported.Mocha ?? exported)();
  mocha.addFile('test/auth.test.js').addFile('test/sum.test.js');
  mocha.run((failures) => (process.exitCode = failures));`;

const cucumber = {
  testFile: 'features/auth.feature',
  name: 'hooks > refuses a forgery',
  count: 4,
  files: {
    'features/auth.feature': `Feature: hooks\n${each((name) => `  Scenario: ${name}\n    When it ${name}`)}\n`,
    'features/sum.feature': `Feature: sums\n  Scenario: is skipped\n    When it gives up\n  Scenario: adds\n    When it adds\n`,
    'features/step_definitions/steps.js': `const { When } = require('@cucumber/cucumber');
      const auth = require('../../src/auth.js');
      ${each((name, body) => `When('it ${name}', () => { ${body} });`)}
      When('it gives up', () => 'skipped');
      When('it adds', () => {});`,
  },
};

const typescript = {
  files: ['test/auth.test.ts', 'test/sum.test.ts'],
  auth: `import * as auth from '../src/auth.js';`,
};

export const SUITES = {
  ava: suite({
    head: `import test from 'ava';`,
    files: ['test/auth.test.mjs', 'test/sum.test.mjs'],
    auth: `import auth from '../src/auth.js';`,
    group: (_, inner) => inner,
    test: (name, body) => `test.serial('${name}', (t) => { ${body} t.pass(); });`,
    skipped: `test.skip('is skipped', () => {});`,
    name: 'refuses a forgery',
  }),
  cucumber,
  jasmine,
  jest: suite({}),
  lab: suite({ head: `const { describe, it } = (exports.lab = require('@hapi/lab').script());` }),
  mocha,
  playwright: suite({
    ...typescript,
    head: `import { test as it } from '@playwright/test';\nconst { describe } = it;`,
  }),
  qunit: suite({
    group: (_, inner) => inner,
    test: (name, body) => `QUnit.test('${name}', (assert) => { ${body} assert.ok(true); });`,
    skipped: '',
  }),
  uvu: suite({ head: `const { test: it } = require('uvu');`, group: (_, inner) => `${inner}\nit.run();` }),
  tap: subtests('tap', SKIPPED_SUBTEST),
  tape: subtests('tape', SKIPPED_SUBTEST),
  vitest: suite({ ...typescript, head: `import { describe, it } from 'vitest';` }),
};

// Vitest compiles only an ES module, and then drops its comments and moves its lines.
SUITES.vitest.files['src/auth.js'] = APPLICATION['src/auth.js']
  .replace(/const (\{.*\}) = require\((.*)\)/, 'import $1 from $2')
  .replaceAll('exports.', 'export const ');
