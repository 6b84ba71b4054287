import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { comparisonAt, inTest, readContents, writeRun } from './samples.js';

function readAfter(edit) {
  const [, file] = writeRun(createProject().out, [inTest('signs in', comparisonAt(4))]);
  const appMap = JSON.parse(fs.readFileSync(file, 'utf8'));
  edit({ appMap, stored: appMap.metadata.eqtrace, facts: appMap.events[2].eqtrace });
  return readContents(appMap);
}

test.each([
  [
    ({ stored }) => (stored.formatVersion = 3),
    "is in eqtrace's format 3, and this version reads formats up to 2. Upgrade",
  ],
  [({ appMap }) => delete appMap.metadata, 'has no valid formatVersion'],
  [({ stored }) => (stored.sites[0].line = '4'), 'metadata.eqtrace.sites.0.line is missing or wrong'],
  [({ stored }) => (stored.number = 0), 'metadata.eqtrace.run is missing'],
  [({ facts }) => facts.operands.pop(), 'events[2].eqtrace.operands.1 is missing or wrong'],
  [({ facts }) => (facts.method = 'guess'), 'events[2].eqtrace.method is missing or wrong'],
  [({ facts }) => (facts.site = 5), 'events[2].eqtrace refers to a missing entry'],
  [({ appMap }) => appMap.events.splice(2), 'it holds 0 of its 1 comparisons'],
])('refuses edit %#: $1', (edit, message) => {
  expect(readAfter(edit)).toMatchObject({ read: [], faults: [expect.stringContaining(message)] });
});

test.each([
  ['keys that a later version added', ({ stored, facts }) => (stored.sites[0].colour = facts.weight = 3)],
  [
    'one entry where a list is usual',
    ({ stored, facts }) => ([[stored.sites], [facts.callPath]] = [stored.sites, [0]]),
  ],
])('takes %s', (_name, edit) => {
  expect(readAfter(edit).comparisons).toStrictEqual([comparisonAt(4)]);
});
