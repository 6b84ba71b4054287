import { expect, test } from 'vitest';
import { sarifReport } from '../../reports/sarif.js';
import { RULES } from '../../rules/index.js';
import { sarifErrors } from './support/formats.js';
import {
  faultyReport,
  FOREIGN,
  hostileReport,
  IGNORED,
  IN_DEPENDENCY,
  LENGTH_NOTE,
  reportOf,
  samePath,
  typicalReport,
  WEBHOOK,
} from './support/samples.js';

const logOf = (report) => JSON.parse(sarifReport(report, samePath));
const resultOf = (finding, options) => logOf(reportOf([finding], options)).runs[0].results[0];
const where = ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`;

test('matches the golden file', async () => {
  await expect(sarifReport(typicalReport(), samePath)).toMatchFileSnapshot('golden/report.sarif');
});

test.each([
  ['typical', typicalReport()],
  ['clean', reportOf([])],
  ['faulty', faultyReport()],
  ['hostile', hostileReport()],
  ['foreign', reportOf([{ ...FOREIGN, site: { file: 'a.rb', line: 0, column: 0 } }])],
])('a %s report fits the SARIF 2.1.0 schema', (_, report) => {
  expect(sarifErrors(logOf(report))).toEqual([]);
});

test('the schema check is able to fail', () => {
  const log = logOf(typicalReport());
  log.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri = 'a b.js';
  expect(sarifErrors(log)).toMatchObject([{ keyword: 'format' }]);
});

test('each rule has what GitHub code scanning needs', () => {
  const { rules } = logOf(reportOf([])).runs[0].tool.driver;
  expect(rules.map(({ id }) => id)).toEqual(RULES.map(({ id }) => id));
  for (const { shortDescription, fullDescription, help, properties } of rules) {
    for (const { text } of [shortDescription, fullDescription, help]) expect(text).toMatch(/^.{1,1024}$/s);
    expect(properties.tags).toEqual(expect.arrayContaining(['security', 'external/cwe/cwe-208']));
    expect(properties['security-severity']).toMatch(/^[1-9]\.\d$/);
  }
});

/** Each rule's finding at each level, as `--fail-on` and a baseline leave it, with the rule that SARIF gives it. */
function everyKind(failOn, isAccepted) {
  const findings = RULES.flatMap(({ id: rule }) =>
    ['error', 'warning', 'note'].map((level) => ({ ...WEBHOOK, id: `${rule} ${level}`, rule, level })),
  );
  const report = reportOf(findings, {
    config: { failOn },
    baseline: { file: 'b', entries: isAccepted ? findings : [] },
  });
  const [{ results, tool }] = logOf(report).runs;
  return results.map((result, index) => ({
    result,
    finding: report.findings[index],
    rule: tool.driver.rules[result.ruleIndex],
  }));
}

test.each([
  ['warning', false],
  ['error', false],
  ['never', false],
  ['warning', true],
])('with --fail-on %s (accepted: %s), what passes does not block a pull request', (failOn, isAccepted) => {
  const kinds = everyKind(failOn, isAccepted);
  expect(kinds.filter(({ finding }) => !finding.failing)).not.toEqual([]);
  for (const { finding, result, rule } of kinds) {
    expect(rule.id).toBe(result.ruleId);
    if (finding.failing) expect(result).toMatchObject({ ruleId: finding.rule, level: finding.level });
    else {
      expect(result.level).not.toBe('error');
      expect(Number(rule.properties['security-severity'])).toBeLessThan(finding.level === 'note' ? 4 : 7);
    }
  }
});

test('a finding changes its rule only where the severity would be wrong', () => {
  const note = { ...WEBHOOK, level: 'note' };
  expect([WEBHOOK, note, LENGTH_NOTE].map((finding) => resultOf(finding).ruleId)).toEqual([
    WEBHOOK.rule,
    `${WEBHOOK.rule}/note`,
    LENGTH_NOTE.rule,
  ]);
});

test('a warning that fails is medium to GitLab', () => {
  expect(resultOf(IN_DEPENDENCY)).toMatchObject({ ruleId: IN_DEPENDENCY.rule, level: 'warning', rank: 53 });
});

test.each(['x', '{', '😀', 'x😀'])(
  'a long message of %s stays within what GitLab takes, and keeps its link',
  (unit) => {
    const { text } = resultOf({ ...IN_DEPENDENCY, message: unit.repeat(3000) }).message;
    expect(text.length).toBeLessThanOrEqual(2048);
    expect(text).toMatch(/^(?:x|\{\{|😀){500,}…\n\[.*\]\(1\)$/u);
  },
);

test("the secret's flow and the guess's meet at the comparison, and only the guess's goes through the callers", () => {
  const { codeFlows, partialFingerprints } = resultOf(WEBHOOK);
  expect(codeFlows.map(({ threadFlows }) => threadFlows[0].locations.map(({ location }) => where(location)))).toEqual([
    ['src/webhook.ts:12', 'src/webhook.ts:14'],
    ['src/webhook.ts:14', 'src/app.ts:31', 'src/webhook.ts:14'],
  ]);
  expect(partialFingerprints.primaryLocationLineHash).toBe(WEBHOOK.id);
});

test("a dependency's finding is at its own line, and links to the project's", () => {
  const { locations, relatedLocations, message } = resultOf(IN_DEPENDENCY);
  expect(locations.map(where)).toEqual(['node_modules/old-auth/index.js:9']);
  expect(relatedLocations.map(where)).toEqual(['src/admin.js:18']);
  expect(message.text).toContain(`](${relatedLocations[0].id})`);
});

test('accepted findings carry a suppression', () => {
  const baseline = { file: 'b.json', entries: [{ id: WEBHOOK.id }] };
  expect(resultOf(IGNORED).suppressions).toMatchObject([{ kind: 'inSource', justification: 'development only' }]);
  expect(resultOf(WEBHOOK, { baseline }).suppressions).toMatchObject([{ kind: 'external' }]);
  expect(resultOf(WEBHOOK).suppressions).toEqual([]);
});

test('paths are percent-encoded', () => {
  const site = { ...WEBHOOK.site, file: 'a:b/café #1%.js' };
  expect(where(resultOf({ ...WEBHOOK, site }).locations[0])).toBe('a%3Ab/caf%C3%A9%20%231%25.js:14');
});

test('a fault makes the run unsuccessful', () => {
  expect(logOf(faultyReport()).runs[0].invocations).toMatchObject([
    { executionSuccessful: false, toolExecutionNotifications: [{ level: 'error' }] },
  ]);
});

test('hostile text makes neither a link nor a placeholder', () => {
  expect(logOf(hostileReport()).runs[0].results[0].message.text).toContain('\\[a\\](1) {{0}}');
});

test('a place without an end still has the four bounds that GitHub requires', () => {
  const { region } = resultOf(FOREIGN).locations[0].physicalLocation;
  expect(region).toEqual({ startLine: 40, startColumn: 1, endLine: 40, endColumn: 2 });
});
