import { expect, test } from 'vitest';
import { loadYaml, refusalOf } from './project-config.js';

test('gives each name its owner, its labels and its place', () => {
  const { functionLabels } = loadYaml(`packages:
  - path: ./src/
    functions:
      - { name: apiKeyFor, label: secret }
      - { names: [same, Text.same], labels: [string.equals, other] }
      - { name: later, labels: }
  - module: vault-client/keys
    functions: { names: readKey, labels: secret other }
`);
  expect(functionLabels).toEqual([
    { path: 'src', name: 'apiKeyFor', labels: ['secret'], writtenAt: 'appmap.yml:4:17' },
    { path: 'src', name: 'same', labels: ['string.equals', 'other'], writtenAt: 'appmap.yml:5:19' },
    { path: 'src', name: 'Text.same', labels: ['string.equals', 'other'], writtenAt: 'appmap.yml:5:25' },
    { module: 'vault-client/keys', name: 'readKey', labels: ['secret', 'other'], writtenAt: 'appmap.yml:8:25' },
  ]);
});

test.each([
  ['path: .', { path: '.' }],
  ['path: src\\auth', { path: 'src/auth' }],
  ['path: 2024', { path: '2024' }],
  ['path: node_modules/@acme/vault', { module: '@acme/vault' }],
  ['path: src, module: vault', { module: 'vault' }],
])('the owner of { %s } is %j', (keys, owner) => {
  const { functionLabels } = loadYaml(`packages: { ${keys}, functions: { name: f, label: secret } }`);
  expect(functionLabels).toEqual([{ ...owner, name: 'f', labels: ['secret'], writtenAt: expect.any(String) }]);
});

test("keeps the project's exclusions and drops AppMap's stock ones", () => {
  const { exclusions } = loadYaml(`packages:
  - { path: ., exclude: [node_modules, .yarn, ./node_modules/, '**/node_modules/**', ./dist, Cart.total] }
  - { path: src, exclude: generated }
  - { module: express, exclude: [lib] }
`);
  expect(exclusions).toEqual([
    { path: '.', pattern: 'dist' },
    { path: '.', pattern: 'Cart.total' },
    { path: 'src', pattern: 'generated' },
  ]);
});

test.each([
  ['7', '1:11: packages must be a mapping, but is a number.'],
  ['{ path: [a, b] }', '1:19: packages.path must be text, but is a list.'],
  ['{ path: a, functons: [] }', '1:22: unknown key "functons" under packages. Did you mean "functions"?'],
  [
    '{ functions: { name: f, label: secret } }',
    '1:11: an entry of packages that has functions needs a path or a module.',
  ],
  ['{ path: a, functions: [f] }', '1:34: packages.functions must be a mapping, but is text.'],
  ['{ path: a, functions: { name: f } }', '1:33: an entry of packages.functions needs a label.'],
  [
    '{ path: a, functions: { name: f, lable: x } }',
    '1:44: unknown key "lable" under packages.functions. Did you mean "label"?',
  ],
])('refuses packages: %s', (value, message) => {
  expect(refusalOf(`packages: ${value}`)).toContain(`appmap.yml:${message}`);
});
