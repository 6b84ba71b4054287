import { expect, test } from 'vitest';
import { junitReport } from '../../reports/junit.js';
import { xmlElements } from './support/formats.js';
import {
  faultyReport,
  HOSTILE_SHOWN,
  hostileReport,
  reportOf,
  samePath,
  typicalReport,
  WEBHOOK,
} from './support/samples.js';

const elementsOf = (report, tag) => xmlElements(junitReport(report, samePath)).filter((each) => each.tag === tag);

test('matches the golden file', async () => {
  await expect(junitReport(typicalReport(), samePath)).toMatchFileSnapshot('golden/junit.xml');
});

test.each([
  ['typical', typicalReport(), { tests: 8, failures: 2, errors: 0, skipped: 2 }],
  ['clean', reportOf([]), { tests: 6, failures: 0, errors: 0, skipped: 0 }],
  ['faulty', faultyReport(), { tests: 1, failures: 0, errors: 1, skipped: 0 }],
  ['tolerant', reportOf([WEBHOOK], { config: { failOn: 'never' } }), { tests: 6, failures: 0, errors: 0, skipped: 1 }],
])("a %s run's cases agree with its totals", (_, report, totals) => {
  const tags = { tests: 'testcase', failures: 'failure', errors: 'error', skipped: 'skipped' };
  for (const [total, tag] of Object.entries(tags)) {
    expect(elementsOf(report, tag)).toHaveLength(totals[total]);
    expect(elementsOf(report, 'testsuite').reduce((sum, suite) => sum + Number(suite[total]), 0)).toBe(totals[total]);
  }
});

test('hostile text stays text in attributes and content', () => {
  const [failure] = elementsOf(hostileReport(), 'failure');
  expect(failure.message).toBe(HOSTILE_SHOWN);
  expect(failure.text).toContain(`seen in: test/a.js > ${HOSTILE_SHOWN}`);
});

test.each([
  ['is turned off', { config: { rules: { 'length-leak': 'off' } } }],
  ['needs a run, in a check of the source', { sourceOnly: true }],
])('a rule that %s does not pass', (_, options) => {
  const suites = elementsOf(reportOf([], options), 'testsuite').map(({ name }) => name);
  expect(suites).toContain('eqtrace.broken-compare');
  expect(suites).not.toContain('eqtrace.length-leak');
});
