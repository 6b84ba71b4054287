import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { foreignAppMap, readContents, readFiles, SECRET } from './samples.js';

const TEXT = JSON.stringify(foreignAppMap(undefined, { name: 'señal' }), undefined, 2);
const withKeys = (keys) => ({ ...foreignAppMap(), ...keys });

test.each([
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['CRLF and blank lines around it', `\r\n${TEXT.replaceAll('\n', '\r\n')}\r\n\r\n`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['escapes in keys and names', TEXT.replaceAll('=', '\\u003d').replaceAll('_', '\\u005f').replaceAll('/', '\\/')],
  ['its keys in another order', Object.fromEntries(Object.entries(JSON.parse(TEXT)).reverse())],
  ['one label where a list is usual', TEXT.replace(/\[\s*("secret"|"string.equals")\s*\]/g, '$1')],
  ['other types in the class map', TEXT.replaceAll('"function"', '"Function"')],
  ['empty eventUpdates', { ...JSON.parse(TEXT), eventUpdates: null }],
])('gives the same result with %s', (_name, content) => {
  const { read, faults } = readContents(content);
  expect(faults).toEqual([]);
  expect(read).toEqual(readContents(TEXT).read);
  expect(read).toMatchObject([{ test: { name: 'señal' }, comparisons: [{ site: { line: 12 } }] }]);
});

test.each(['1.2', 1.4, '1.5.1', '1.12', '1.13.1'])('reads format %s', (version) => {
  expect(readContents(withKeys({ version })).comparisons).toHaveLength(1);
});

test.each([
  ['', 'is empty'],
  [TEXT.slice(0, TEXT.indexOf(SECRET) + 15), 'is cut short'],
  [TEXT.slice(0, -1), 'is cut short'],
  [TEXT + TEXT, 'is not valid JSON at line'],
  [TEXT.replace(`"${SECRET}"`, SECRET), 'is not valid JSON at line'],
  [[1], 'is JSON, but not an AppMap'],
  [{ name: 'a-package', version: '1.0.0' }, 'is JSON, but not an AppMap'],
  [withKeys({ version: SECRET }), 'has no format "version"'],
  [withKeys({ version: '2.0' }), 'is in AppMap format 2.0, and eqtrace reads only 1.x'],
  [withKeys({ classMap: undefined }), 'has no "classMap"'],
  [withKeys({ classMap: [7] }), 'an entry of its "classMap" has no name'],
  [withKeys({ events: [{ id: 1, event: 'call' }, null] }), 'events[1] is not an object'],
  [withKeys({ events: [{ id: 1 }] }), 'events[0] is neither a call nor a return'],
  [withKeys({ events: [{ id: '1', event: 'call' }] }), 'events[0] has no number for "id"'],
  [withKeys({ events: [{ id: 2, event: 'return' }] }), 'events[0] has no number for "parent_id"'],
  [withKeys({ eventUpdates: { 1: SECRET } }), '"eventUpdates" is not a map of events'],
  [`{"metadata":${'{"a":'.repeat(100_000)}`, 'deeper than the limit of 500 levels'],
])('refuses damaged file %#, naming it and quoting none of it', (content, message) => {
  const { faults, recordings } = readContents(content);
  expect(recordings).toBe(0);
  expect(faults).toEqual([expect.stringContaining(message)]);
  expect(faults[0]).toContain('0.appmap.json');
  expect(faults[0]).not.toContain(SECRET.slice(0, 6));
});

test('refuses a file past the size limit', () => {
  const file = path.join(createProject({ big: '{' }).dir, 'big');
  fs.truncateSync(file, 256 * 2 ** 20 + 1);
  expect(readFiles([file]).faults).toEqual([expect.stringContaining('limit of 256 MiB')]);
});

test('does not complete a cut file with what the file before it left in memory', () => {
  expect(readContents(TEXT, TEXT.slice(0, -40))).toMatchObject({ recordings: 1, faults: [expect.any(String)] });
});

test('still scans a file in a legacy code page, and says that it may be misread', () => {
  const { comparisons, coverage } = readContents(Buffer.from(TEXT, 'latin1'));
  expect(comparisons).toHaveLength(1);
  expect(coverage.blindSpots).toMatchObject([{ message: expect.stringMatching(/not UTF-8.*0\.appmap\.json/) }]);
});
