import { expect, test } from 'vitest';
import { MAX_DEPTH } from '../../config/yaml-tree.js';
import { loadYaml, refusalOf } from './project-config.js';

test('resolves anchors, aliases and merge keys', () => {
  const config = loadYaml(`
common: &common [a, b]
first: &first { secret_env: FIRST, otlp: true }
second: &second { secret_env: SECOND, dependencies: false }
eqtrace:
  otlp: false
  <<: [*first, *second]
  secret_fields: [*common, c]
`);
  expect(config).toMatchObject({
    secretFields: ['a', 'b', 'c'],
    secretEnv: ['FIRST'],
    dependencies: false,
    otlp: false,
  });
});

test.each([
  'name: 1.10',
  '---\nname: 1.10\n...\n',
  '%YAML 1.1\n---\nname: 1.10\n---\n',
  '{"name":"1.10"}',
  'name:\u00a01.10',
])('reads %j', (yaml) => expect(loadYaml(yaml).name).toBe('1.10'));

test.each([
  ['eqtrace:\n\totlp: true', /^appmap.yml:2:1: not valid YAML: .* Indent with spaces\.$/],
  ['name: a\r\npackages: [src\r\n', /^appmap.yml:3:1: not valid YAML: .* Check the indentation/],
  ['eqtrace:\n  patterns: { a: "\\d+" }', /^appmap.yml:2:19: not valid YAML: .* single quotes\.$/],
  ['packages:\n  - module: @acme/vault', /^appmap.yml:2:13: not valid YAML: .* single quotes\.$/],
  ['eqtrace:\n  tests: **/*.test.js', /^appmap.yml:2:10: "\*" starts an alias.* single quotes\.$/],
  ['eqtrace:\n  tests:\n    - !test/slow/**\n', /^appmap.yml:3:\d+: "!" starts a YAML tag.* single quotes\.$/],
  ['name: a\nname: b', /^appmap.yml:2:1: "name" is already set at appmap.yml:1:1\. Keep one\.$/],
  ['name: a\n---\nname: b', /^appmap.yml:3:1: a second YAML document/],
  ['packages: &loop [*loop]', /^appmap.yml:1:18: .* no such anchor ends above it/],
  ['<<: text', /^appmap.yml:1:5: "<<" merges mappings/],
  ['[a]: b', /^appmap.yml:1:1: a key must be a name/],
])('refuses %j with its place and advice', (yaml, message) => {
  expect(refusalOf(yaml)).toMatch(message);
});

test('accepts nesting up to the limit and no further', () => {
  const nested = (levels) => `other: ${'['.repeat(levels - 1)}x${']'.repeat(levels - 1)}`;
  expect(refusalOf(nested(MAX_DEPTH))).toBe('accepted');
  expect(refusalOf(nested(MAX_DEPTH + 1))).toContain('limit of 64 levels');
});

test.each(['[', '{a: ', '- ', '? '])('refuses 50,000 levels of %j by naming the limit', (opening) => {
  expect(refusalOf(opening.repeat(50_000))).toMatch(
    /^appmap.yml:1:\d+: nested more deeply than the limit of 64 levels/,
  );
});

test('refuses aliases that multiply', () => {
  const levels = Array.from({ length: 30 }, (_, level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}]`);
  expect(refusalOf(['l0: &l0 x', ...levels].join('\n'))).toMatch(
    /:\d+:\d+: aliases expand the file past the limit of 1048576/,
  );
});
