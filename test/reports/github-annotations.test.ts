import { expect, test } from 'vitest';
import { githubAnnotations, withoutCommands } from '../../reports/github-annotations.js';
import { workflowCommands } from './support/formats.js';
import {
  faultyReport,
  HOSTILE_SHOWN,
  hostileReport,
  manyFindings,
  reportOf,
  samePath,
  typicalReport,
  WEBHOOK,
} from './support/samples.js';

const commandsOf = (report) => workflowCommands(githubAnnotations(report, samePath));

test('matches the golden file', async () => {
  await expect(githubAnnotations(typicalReport(), samePath)).toMatchFileSnapshot('golden/annotations.txt');
});

test("annotates each open finding on the project's own line", () => {
  expect(commandsOf(typicalReport())).toMatchObject([
    { name: 'error', file: 'src/webhook.ts', line: '14', col: '7', endColumn: '29' },
    { name: 'warning', file: 'src/admin.js', line: '18', title: 'eqtrace: insecure-compare in old-auth@1.4.2' },
    { name: 'notice', file: 'src/login.js', line: '22', endLine: '23' },
  ]);
});

test('a clean run has none, and a fault is an error', () => {
  expect(githubAnnotations(reportOf([]), samePath)).toBe('');
  expect(commandsOf(faultyReport())).toEqual([{ name: 'error', title: 'eqtrace', message: 'Nothing was watched.' }]);
});

test('does not flood the log', () => {
  expect(commandsOf(reportOf(manyFindings(80)))).toHaveLength(50);
});

test('hostile text comes out of the runner as it went in', () => {
  const annotation = { name: 'error', file: HOSTILE_SHOWN, message: expect.stringContaining(`${HOSTILE_SHOWN}\n`) };
  expect(commandsOf(hostileReport())).toMatchObject([annotation, annotation]);
});

test.each(['  ::error::x\n', 'a test named ##[error]x\n'])('the runner is paused around %j, and resumes', (text) => {
  expect(workflowCommands(text)).toHaveLength(1);
  expect(withoutCommands(text)).toContain(text);
  expect(workflowCommands(`${withoutCommands(text)}::notice::later\n`)).toMatchObject([{ message: 'later' }]);
});

test('ordinary text needs no pause', () => {
  expect(withoutCommands('Foo::Bar#baz\n')).toBe('Foo::Bar#baz\n');
});

test('a check that no test ran is annotated only above the level of a note', () => {
  const findings = ['note', 'warning'].map((level) => ({ ...WEBHOOK, rule: 'untested-compare', level }));
  expect(commandsOf(reportOf(findings))).toMatchObject([{ name: 'warning' }]);
});
