import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UsageError } from '../../config/usage-error.js';
import { formatBaseline, readBaseline } from '../../reports/baseline-file.js';
import { jsonReport } from '../../reports/json.js';
import { createProject } from '../support/project.js';
import { typicalReport } from './support/samples.js';

const ENTRIES = [
  { id: 'b2', rule: 'insecure-compare', file: 'src/a.js', function: 'check', code: 'a === b', reason: 'until May' },
  { id: 'a1', rule: 'length-leak', file: 'src/café.js' },
];
const TEXT = formatBaseline(ENTRIES);

function read(content, project = createProject()) {
  project.write({ 'base.json': content });
  return readBaseline(path.join(project.dir, 'base.json'), 'base.json');
}

test('matches the golden file, whatever the order of the findings', async () => {
  await expect(TEXT).toMatchFileSnapshot('golden/baseline.json');
  expect(formatBaseline(ENTRIES.toReversed())).toBe(TEXT);
});

test.each([
  ['as it was written', TEXT],
  ['with a byte-order mark', `\ufeff${TEXT}`],
  ['in UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['with CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['with comments and trailing commas', `// ours\n${TEXT.replace('"a1"', '"a1", /* old */')}`],
  ["with a rule's alias", TEXT.replace('insecure-compare', 'insecureCompare')],
  ['with an entry twice', formatBaseline([...ENTRIES, ENTRIES[0]])],
  ['with empty and unknown keys', TEXT.replace('"a1"', '"a1", "code": null, "owner": "security"')],
])('reads a baseline %s', (_, content) => {
  expect(read(content)).toEqual(ENTRIES);
});

test.each([
  ['null', []],
  ['{ "id": "a1" }', [{ id: 'a1' }]],
])('takes %s for a list', (findings, entries) => {
  expect(read(`{ "version": 1, "findings": ${findings} }`)).toEqual(entries);
});

test.each([
  ['a missing comma', TEXT.replace('1,', '1'), 'base.json:3:3: not valid JSON'],
  ['a cut-off file', TEXT.slice(0, 40), /^base\.json:\d+:\d+: not valid JSON/],
  ['a merge conflict', TEXT.replace('    {', '<<<<<<< HEAD\n    {'), 'base.json:4:1: a merge conflict'],
  ['a legacy code page', Buffer.from(TEXT, 'latin1'), 'base.json:13:23: this character is not valid UTF-8'],
  ['a newer version', '{ "version": 2 }', /base\.json:1:14: .* version 2.* Upgrade eqtrace/],
  ['a version that is no number', '{ "version": true, "findings": [] }', '"version" must be 1'],
  ['a list', '[]', 'not an eqtrace baseline'],
  ['a package.json', '{ "name": "shop", "version": "1.0.0" }', 'not an eqtrace baseline'],
  ['a report.json', jsonReport(typicalReport()), 'not an eqtrace baseline'],
  ['an entry without an id', TEXT.replace('"id"', '"di"'), 'base.json:4:5: this entry has no "id"'],
  ['an id that is a number', TEXT.replace('"b2"', '12'), 'base.json:9:13: "id" must be a string'],
  ['two entries run together', TEXT.replace('"a1"', '"a1", "id": "c3"'), '"id" appears twice'],
  ['an unknown rule', TEXT.replace('length-leak', 'leak'), 'base.json:14:15: unknown rule "leak"'],
  ['endless nesting', '['.repeat(100_000), 'nested too deeply'],
  ['a huge file', ' '.repeat(9 * 2 ** 20), 'limit of 8 MiB'],
])('refuses %s', (_, content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('reads back a replacement character that it wrote', () => {
  const entries = [{ id: 'a1', file: 'caf\ufffd.js' }];
  expect(read(formatBaseline(entries))).toEqual(entries);
});

test('damage gives entries or a usage error, and never a crash', () => {
  const project = createProject();
  const offset = fc.nat(TEXT.length);
  const property = fc.property(offset, fc.nat(40), fc.string(), (start, length, text) => {
    try {
      expect(read(TEXT.slice(0, start) + text + TEXT.slice(start + length), project)).toBeInstanceOf(Array);
    } catch (error) {
      expect(error).toBeInstanceOf(UsageError);
    }
  });
  fc.assert(property, { seed: 208, numRuns: 300 });
});
