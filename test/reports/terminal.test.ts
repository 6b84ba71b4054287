import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { terminalSummary } from '../../reports/terminal.js';
import {
  faultyReport,
  FOREIGN,
  HOSTILE_SHOWN,
  hostileReport,
  manyFindings,
  reportOf,
  siteIn,
  typicalReport,
  WEBHOOK,
} from './support/samples.js';

const summaryOf = (report, colour = false) => terminalSummary(report, { htmlPath: 'out/report.html', colour });

test('matches the golden file', async () => {
  await expect(summaryOf(typicalReport())).toMatchFileSnapshot('golden/summary.txt');
});

test('a clean run takes three lines, and ends with the path of the report', () => {
  expect(summaryOf(reportOf([])).trim().split('\n')).toEqual([
    'eqtrace: No findings.',
    'Watched 3 processes, 48 files and 21 tests. Saw 4 secrets (1 never compared) and cleared 2 comparisons.',
    'Report: out/report.html',
  ]);
});

test.each([
  [faultyReport(), 'Nothing was watched.'],
  [reportOf([], { commandStatus: 3 }), 'The command failed with status 3'],
])('an incomplete run does not look clean (%#)', (report, cause) => {
  expect(summaryOf(report)).toContain(cause);
  expect(summaryOf(report)).toContain('Incomplete run');
  expect(summaryOf(report)).not.toContain('No findings');
});

test('colour changes nothing but the colour', () => {
  const coloured = summaryOf(typicalReport(), true);
  expect(coloured).toContain('\x1b[31m');
  expect(stripVTControlCharacters(coloured)).toBe(summaryOf(typicalReport()));
});

test('the carets stay under the comparison after tabs, wide characters and escapes', () => {
  const site = siteIn('a.js', 1, "\tlog('汉\x1b', «a === b»)");
  expect(summaryOf(reportOf([{ ...WEBHOOK, site }]))).toContain(
    ["  1 |   log('汉\\u001b', a === b)", '    |                   ^^^^^^^\n'].join('\n'),
  );
});

test("a scan of another recorder's files counts recordings, and words a finding that has no code", () => {
  const summary = summaryOf(reportOf([FOREIGN], { recordings: 7, coverage: { processes: 0, files: 0, tests: 0 } }));
  expect(summary).toContain('Scanned 7 recordings.');
  expect(summary).toContain(FOREIGN.message);
  expect(summary).not.toMatch(/undefined|0 processes/);
});

test('says that only a subset was watched', () => {
  expect(summaryOf(reportOf([], { coverage: { subset: true } }))).toContain('21 tests (a subset of the tests)');
});

test('caps long lists, and counts what it leaves out', () => {
  const [first, ...others] = manyFindings(50);
  const tests = Array.from({ length: 30 }, (_, index) => ({ name: `case ${index}` }));
  const blindSpots = Array.from({ length: 100 }, (_, index) => ({ kind: 'file', message: `file ${index}` }));
  const summary = summaryOf(reportOf([{ ...first, tests }, ...others], { coverage: { blindSpots } }));
  expect(summary.match(/^error /gm)).toHaveLength(20);
  for (const rest of ['30 more findings', 'and 27 more', 'and 95 more', '50 errors']) expect(summary).toContain(rest);
});

test('hostile text is shown, and neither reaches the terminal raw nor starts a line', () => {
  const summary = summaryOf(hostileReport());
  expect(summary).toContain(HOSTILE_SHOWN);
  expect(summary.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(summary).not.toMatch(/^\s*::/m);
});
