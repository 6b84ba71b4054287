import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { MAX_CONFIG_BYTES } from '../../config/appmap-file.js';
import { EQTRACE_KEYS } from '../../config/eqtrace-section.js';
import { ROOT } from '../support/project.js';
import { configProject, loadYaml, refusal, refusalOf } from './project-config.js';

const PAGE = fs.readFileSync(path.join(ROOT, 'docs/configuration.md'), 'utf8');
const EXAMPLES = [...PAGE.matchAll(/^```yaml\n(.*?)^```/gms)].map(([, yaml]) => yaml);
const [FULL_EXAMPLE] = EXAMPLES;
const SEEDED = { seed: 208, numRuns: 600 };

/** Loads one content after another in the same project, so that the results can be compared. */
function loader() {
  const project = configProject();
  return (content) => {
    project.write({ 'appmap.yml': content });
    return project.load();
  };
}

test('the first example in the docs sets every key', () => {
  expect(loadYaml(FULL_EXAMPLE)).toMatchObject({
    name: 'shop',
    functionLabels: [{ name: 'apiKeyFor' }, { name: 'sameText' }, { name: 'readKey', module: 'vault-client' }],
    exclusions: [{ path: 'src', pattern: 'generated' }],
    tests: ['test/auth/**'],
    secretFields: ['verificationToken'],
    secretEnv: ['SHOP_SIGNING'],
    patterns: { 'acme-key': '^acme_[0-9a-f]{32}$' },
    ignore: [{ package: 'old-auth', reason: 'only guards the staging site' }],
  });
  for (const key of EQTRACE_KEYS) {
    expect(FULL_EXAMPLE).toContain(`  ${key}:`);
    expect(PAGE).toContain(`| \`${key}\``);
  }
});

test.each(EXAMPLES.map((yaml, index) => [index + 1, yaml]))('example %i in the docs has an effect', (_, yaml) => {
  const load = loader();
  expect(load(yaml)).not.toEqual(load(''));
});

test("eqtrace's own appmap.yml loads", () => {
  expect(loadYaml(fs.readFileSync(path.join(ROOT, 'appmap.yml'))).name).toBe('eqtrace');
});

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16LE and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['CR alone', (text) => text.replaceAll('\n', '\r')],
  ['a comment in a legacy code page', (text) => Buffer.from(`${text}# café\n`, 'latin1')],
])('gives the same result with %s', (_, save) => {
  const load = loader();
  expect(load(save(FULL_EXAMPLE))).toEqual(load(FULL_EXAMPLE));
});

test.each([
  ['only comments', '# later\n'],
  ['empty sections', 'name:\nappmap_dir:\npackages:\neqtrace:\n'],
  ['empty entries', 'packages:\n  -\n  - path: src\n    exclude:\n    functions:\n'],
  ['empty eqtrace keys', `eqtrace:\n${EQTRACE_KEYS.map((key) => `  ${key}:\n`).join('')}`],
  [
    "appmap-node's keys",
    `language: javascript
appmap_dir: tmp/appmap
response_body_max_length: 500
async_tracking_timeout: 0
packages:
  - lib
  - { path: ., exclude: [node_modules, .yarn], prisma: ./db, prefix: x }
  - { module: 'node:console', shallow: true }`,
  ],
  [
    "appmap-ruby's keys",
    `packages: [{ path: app, labels: [a] }, { gem: devise, exclude: [lib] }, { builtin: logger }]
exclude: ['User#to_s']
functions: [{ method: 'User#token', label: secret }]
swagger: { project_version: 1 }`,
  ],
  ["appmap-java's keys", 'packages: [{ path: com.shop, methods: [{ class: Cart, name: total, labels: [a] }] }]'],
  ["appmap-python's keys", 'record_test_cases: true\npackages: [{ dist: flask }]\nlabels: { secret: [shop.key] }'],
])('a file with %s gives the defaults', (_, yaml) => {
  const load = loader();
  expect(load(yaml)).toEqual(load(''));
});

test.each([
  ['just words', ':1:1: the file must be a mapping, but is text. For example: name: shop'],
  ['eqtrce: {}', ':1:1: unknown key "eqtrce". Did you mean "eqtrace"?'],
  ['appmapDir: x', ':1:1: unknown key "appmapDir". Did you mean "appmap_dir"?'],
  [
    'eqtrace.patterns: {}',
    ':1:1: unknown key "eqtrace.patterns". Write "patterns" on a line of its own, under "eqtrace".',
  ],
  [
    'packages:\n  - path: src\n    eqtrace: {}',
    ':3:5: unknown key "eqtrace" under packages. Move it to the top level.',
  ],
  [
    'packages:\n  - path: src\n    secret_env: A',
    ':3:5: unknown key "secret_env" under packages. Move it under "eqtrace".',
  ],
  ['eqtrace:\nsecret_env: [A]', ':2:1: unknown key "secret_env". Move it under "eqtrace".'],
  [Buffer.from('name: café', 'latin1'), ':1:7: name is not valid UTF-8. Save the file as UTF-8.'],
  ['#'.repeat(MAX_CONFIG_BYTES + 1), ': is larger than the limit of 256 KiB (262145 bytes).'],
])('refuses a file with its place and cause (%#)', (yaml, message) => {
  expect(refusalOf(yaml)).toBe(`appmap.yml${message}`);
});

/** Each content must load as plain JSON, or be refused with a place. */
function assertNeverCrashes(contents) {
  const load = loader();
  const property = fc.property(contents, (content) => {
    const outcome = refusal(() => {
      const config = load(content);
      expect(JSON.parse(JSON.stringify(config))).toEqual(config);
    });
    expect(outcome).toMatch(/^accepted$|^appmap\.yml:(\d+:\d+:| is UTF-)/);
  });
  fc.assert(property, SEEDED);
}

test('damaged bytes never crash the reader', () => {
  const syntax = fc.constantFrom(
    ...'{}[]:,-?&*!|>\'"#%\t\n \\\0',
    '<<: ',
    '&a ',
    '*a',
    '\n---\n',
    '!!set ',
    '!!omap ',
    '!!binary ',
  );
  const inserted = fc.oneof(
    syntax.map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(FULL_EXAMPLE.length), fc.nat(12), inserted), { minLength: 1, maxLength: 4 });
  const splice = (bytes, [at, removed, added]) =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  assertNeverCrashes(edits.map((list) => list.reduce(splice, Buffer.from(FULL_EXAMPLE))));
});

test('values of any type under any key never crash the reader', () => {
  const anything = fc.oneof(fc.string(), fc.jsonValue({ maxDepth: 2, stringUnit: 'binary' }));
  const oneOfKeys = (keys, value) => fc.dictionary(fc.constantFrom(...keys), fc.oneof(value, anything), { maxKeys: 2 });
  const functions = oneOfKeys(['name', 'names', 'label', 'labels'], anything);
  const packages = oneOfKeys(['path', 'module', 'exclude', 'functions'], functions);
  const eqtrace = oneOfKeys(EQTRACE_KEYS, oneOfKeys(['package', 'reason', '__proto__'], anything));
  const file = fc.oneof(fc.record({ packages }), fc.record({ eqtrace }), oneOfKeys(['name', 'appmap_dir'], anything));
  assertNeverCrashes(file.map((value) => stringify(value)));
});
