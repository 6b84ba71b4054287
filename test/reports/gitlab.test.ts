import { expect, test } from 'vitest';
import { gitlabReport } from '../../reports/gitlab.js';
import {
  faultyReport,
  HOSTILE,
  HOSTILE_SHOWN,
  hostileReport,
  IGNORED,
  IN_DEPENDENCY,
  reportOf,
  samePath,
  typicalReport,
} from './support/samples.js';

const issuesOf = (report) => JSON.parse(gitlabReport(report, samePath));

test('matches the golden file', async () => {
  await expect(gitlabReport(typicalReport(), samePath)).toMatchFileSnapshot('golden/gl-code-quality-report.json');
});

test('a clean run is an empty list, and a faulty one is not', () => {
  expect(issuesOf(reportOf([]))).toEqual([]);
  expect(issuesOf(faultyReport())).toMatchObject([{ severity: 'blocker', location: { lines: { begin: 1 } } }]);
});

test("a dependency's finding is on the project's line", () => {
  expect(issuesOf(reportOf([IN_DEPENDENCY]))).toEqual([
    {
      description: expect.stringContaining('old-auth@1.4.2'),
      check_name: 'eqtrace/insecure-compare',
      fingerprint: IN_DEPENDENCY.id,
      severity: 'major',
      location: { path: 'src/admin.js', lines: { begin: 18 } },
    },
  ]);
});

test('an accepted finding stays, at the lowest severity', () => {
  expect(issuesOf(reportOf([IGNORED]))).toMatchObject([
    { severity: 'info', description: expect.stringContaining('development only') },
  ]);
});

test('hostile text is shown, and a hostile path is exact', () => {
  expect(issuesOf(hostileReport())[0]).toMatchObject({
    description: expect.stringContaining(HOSTILE_SHOWN),
    location: { path: HOSTILE },
  });
});
