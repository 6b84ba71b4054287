import { expect, test } from 'vitest';
import { jsonReport } from '../../reports/json.js';
import { reportErrors } from './support/formats.js';
import { faultyReport, FOREIGN, HOSTILE, hostileReport, reportOf, typicalReport } from './support/samples.js';

const parsed = (report) => JSON.parse(jsonReport(report));

test('matches the golden file', async () => {
  await expect(jsonReport(typicalReport())).toMatchFileSnapshot('golden/report.json');
});

test.each([
  ['failed', typicalReport()],
  ['clean', reportOf([])],
  ['incomplete', faultyReport()],
  ['passed', reportOf([FOREIGN], { recordings: 1, config: { failOn: 'never' } })],
])('a run that is %s says so, and fits the schema', (outcome, report) => {
  expect(parsed(report).outcome).toBe(outcome);
  expect(reportErrors(parsed(report))).toEqual([]);
});

test('the schema refuses a finding without a place', () => {
  const document = parsed(typicalReport());
  delete document.findings[0].site.line;
  expect(reportErrors(document)).toMatchObject([{ instancePath: '/findings/0/site' }]);
});

test('hostile text survives exactly', () => {
  expect(parsed(hostileReport()).findings[0].tests[0].name).toBe(HOSTILE);
});

test('names the rules that are turned off', () => {
  const document = JSON.parse(
    jsonReport(reportOf([], { config: { rules: { 'length-leak': 'off', 'lossy-compare': 'note' } } })),
  );
  expect(document.rulesOff).toEqual(['length-leak']);
  expect(reportErrors(document)).toEqual([]);
});
