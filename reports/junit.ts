import { RULES } from '../rules/index.js';
import { plainDetails } from './facts.js';
import { projectFolder } from './fingerprints.js';
import { acceptanceLabel, positionOf } from './phrases.js';
import type { Report, ReportedFinding, RepositoryPath } from './report.js';
import { escapeMarkup } from './text.js';
import { problems } from './verdict.js';

type Attributes = Record<string, string | number | undefined>;

interface TestCase {
  name: string;
  file?: string;
  /** Absent when it passes. */
  result?: { tag: 'failure' | 'error' | 'skipped'; message: string; type?: string; details: string };
}

/** A suite for each rule and a test case for each finding. It has a failure exactly when the findings fail the run. */
export function junitReport(report: Report, repositoryPath: RepositoryPath): string {
  // GitLab keeps only one of the cases that share a name, and a job may upload a file for each package.
  const folder = projectFolder(repositoryPath);
  const where = folder === undefined ? '' : ` in ${folder}`;
  const suites = new Map([['run', runCases(report, `the run${where} is complete`)]]);
  for (const { id, checkSource } of RULES) {
    const wasApplied = !report.rulesOff?.includes(id) && (!report.sourceOnly || checkSource !== undefined);
    const cases = report.findings.filter(({ rule }) => rule === id).map((each) => findingCase(each, repositoryPath));
    if (cases.length > 0) suites.set(id, cases);
    else if (wasApplied && report.outcome !== 'incomplete') suites.set(id, [{ name: `no findings${where}` }]);
  }
  const { tests, failures, errors } = totals([...suites.values()].flat());
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'eqtrace', tests, failures, errors, time: 0 })}>`,
    ...[...suites].flatMap(([name, cases]) => suiteLines(`eqtrace.${name}`, cases)),
    '</testsuites>\n',
  ].join('\n');
}

function runCases(report: Report, name: string): TestCase[] {
  const messages = problems(report);
  const [message] = messages;
  if (message === undefined) return [{ name }];
  return [{ name, result: { tag: 'error', message, type: 'incomplete', details: messages.join('\n') } }];
}

function findingCase(finding: ReportedFinding, repositoryPath: RepositoryPath): TestCase {
  const { site, projectPlace, level, message, accepted, failing } = finding;
  const details = plainDetails(finding);
  const excuse = accepted ? `Accepted ${acceptanceLabel(accepted)}` : `This ${level} does not fail the run.`;
  return {
    name: positionOf({ ...site, file: repositoryPath(site.file) }),
    file: repositoryPath((projectPlace ?? site).file),
    result: failing ? { tag: 'failure', message, type: level, details } : { tag: 'skipped', message: excuse, details },
  };
}

function totals(cases: TestCase[]): Record<'tests' | 'failures' | 'errors' | 'skipped', number> {
  const having = (tag: string): number => cases.filter(({ result }) => result?.tag === tag).length;
  return { tests: cases.length, failures: having('failure'), errors: having('error'), skipped: having('skipped') };
}

function suiteLines(suite: string, cases: TestCase[]): string[] {
  const caseLines = cases.flatMap(({ name, file, result }) => {
    const opening = `    <testcase${attributes({ classname: suite, name, file, time: 0 })}`;
    if (!result) return [`${opening}/>`];
    const { tag, message, type, details } = result;
    const text = details.split('\n').map(escapeMarkup).join('\n');
    return [`${opening}>`, `      <${tag}${attributes({ message, type })}>${text}</${tag}>`, '    </testcase>'];
  });
  return [`  <testsuite${attributes({ name: suite, ...totals(cases), time: 0 })}>`, ...caseLines, '  </testsuite>'];
}

function attributes(values: Attributes): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeMarkup(String(value))}"`))
    .join('');
}
