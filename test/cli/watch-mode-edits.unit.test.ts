import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Edits } from '../../cli/watch-mode/edits.js';
import { JournalTail } from '../../recorder/journal-tail.js';
import { journalLine } from '../../recorder/journal.js';
import { createProject } from '../support/project.js';

const TEST = { file: 'a.test.js', name: 'signs in' };
const FILES = { 'a.test.js': 'test', 'route.js': 'route', 'other.js': 'other' };
const LONG_AGO = new Date(Date.now() - 60_000);
const LATER = Date.now() + 3_600_000;

const inDependency = (time) => ({
  site: { file: 'node_modules/gate/index.js', code: 'a === b', package: { name: 'gate', version: '1.0.0' } },
  callPath: [{ file: 'route.js' }],
  operands: [{}, {}],
  time,
});
const loaded = (file) => ({ type: 'started', file, time: LATER });
const compared = (test, time) => ({ type: 'comparison', test, comparison: inDependency(time) });

test.each([
  ['its caller is edited and its test file is loaded again', { 'route.js': 'new' }, loaded(TEST.file), 0],
  ['its caller is edited and its test runs again', { 'route.js': 'new' }, compared(TEST, LATER), 0],
  ['its test is edited and loaded again', { 'a.test.js': 'new' }, loaded(TEST.file), 0],
  ['its caller is edited and only another test file runs', { 'route.js': 'new' }, loaded('b.test.js'), 1],
  ['its caller is edited and the next test runs', { 'route.js': 'new' }, compared({ ...TEST, name: 'next' }, LATER), 1],
  ['its caller is saved as it was', { 'route.js': 'route' }, loaded(TEST.file), 1],
  ['another file is edited', { 'other.js': 'new' }, loaded(TEST.file), 1],
])('an event in a dependency, when %s', (_, edit, entry, kept) => {
  const project = createProject(FILES);
  for (const file of Object.keys(FILES)) fs.utimesSync(path.join(project.dir, file), LONG_AGO, LONG_AGO);
  const edits = new Edits(project.dir);
  const event = compared(TEST, Date.now() - 1000);
  edits.note(event);
  project.write(edit);
  edits.refresh();
  edits.note(entry);
  expect(edits.current([{ test: TEST, comparisons: [event.comparison] }])[0].comparisons).toHaveLength(kept);
});

test('the tail gives each entry once, and waits for the rest of a line that is cut inside a character', () => {
  const project = createProject();
  const tail = new JournalTail(project.dir);
  const entries = [loaded('a.js'), loaded('é.js')];
  const bytes = Buffer.from(entries.map(journalLine).join(''));
  const cut = bytes.indexOf('é') + 1;
  const reads = [bytes.subarray(0, cut), bytes.subarray(cut), ''].map((part) => {
    fs.appendFileSync(path.join(project.dir, 'thread.ndjson'), part);
    return tail.read();
  });
  expect(reads).toEqual([[entries[0]], [entries[1]], []]);
});
