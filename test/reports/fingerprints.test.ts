import { describe, expect, test } from 'vitest';
import { gitlabReport } from '../../reports/gitlab.js';
import { junitReport } from '../../reports/junit.js';
import { sarifReport } from '../../reports/sarif.js';
import { xmlElements } from './support/formats.js';
import { IN_DEPENDENCY, reportOf, samePath, WEBHOOK } from './support/samples.js';

const inFolder = (folder) => (file) => `${folder}/${file}`;
const resultsOf = (...args) => JSON.parse(sarifReport(...args)).runs[0].results;

const IDENTITIES = {
  GitLab: (...args) => JSON.parse(gitlabReport(...args)).map(({ fingerprint }) => fingerprint),
  SARIF: (...args) => resultsOf(...args).map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash),
  JUnit: (...args) =>
    xmlElements(junitReport(...args))
      .filter(({ tag }) => tag === 'testcase')
      .map(({ classname, name }) => `${classname} ${name}`),
};

const repeats = (items) => items.filter((item, index) => items.indexOf(item) !== index);

describe.each(Object.entries(IDENTITIES))('%s', (_, identitiesOf) => {
  test.each([[[]], [['Nothing was watched.']]])(
    'tells two packages with the same code apart (faults: %j)',
    (faults) => {
      const report = reportOf([WEBHOOK, IN_DEPENDENCY], { faults });
      const all = [samePath, inFolder('apps/a'), inFolder('apps/b')].flatMap((path) => identitiesOf(report, path));
      expect(all.length).toBeGreaterThanOrEqual(6);
      expect(repeats(all)).toEqual([]);
    },
  );

  test('tells the installed copies of a dependency apart', () => {
    const copies = ['', 'apps/a/', 'apps/b/'].map((folder) => ({
      ...IN_DEPENDENCY,
      site: { ...IN_DEPENDENCY.site, file: folder + IN_DEPENDENCY.site.file },
    }));
    expect(repeats(identitiesOf(reportOf(copies), samePath))).toEqual([]);
  });
});

test.each(['GitLab', 'SARIF'])('a %s fingerprint is the id at the root, and never moves with the line', (format) => {
  const moved = { ...WEBHOOK, site: { ...WEBHOOK.site, line: 99 } };
  const identity = (finding, path) => IDENTITIES[format](reportOf([finding]), path);
  expect(identity(WEBHOOK, samePath)).toEqual([WEBHOOK.id]);
  expect(identity(moved, inFolder('apps/a'))).toEqual(identity(WEBHOOK, inFolder('apps/a')));
});

test("SARIF still holds the baseline's id", () => {
  expect(resultsOf(reportOf([WEBHOOK]), inFolder('apps/a'))[0].partialFingerprints['eqtraceId/v1']).toBe(WEBHOOK.id);
});
