import type { Comparison, Recording, Site, Source, TestId } from '../model/events.js';
import { describeOperands } from './describe-operands.js';
import type { Assessment, Cleared, Finding, Level, Objection, RuleId } from './finding.js';
import { identityOf } from './identity.js';
import { RULES } from './index.js';

const GRAVITY: Record<Level, number> = { error: 2, warning: 1, note: 0 };

/** All the objections of one rule to one place, and the one that stands for them. */
interface Case {
  rule: RuleId;
  objection: Objection;
  comparison: Comparison;
  /** `sawMismatch`: the test compared two different values there at least once. */
  tests: Map<string, { test: TestId; sawMismatch: boolean }>;
}

function placeKey({ file, line, column, endColumn }: Site): string {
  return `${file}:${line}:${column}:${endColumn}`;
}

function byText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function byPlace(a: { site: Site }, b: { site: Site }): number {
  return byText(a.site.file, b.site.file) || a.site.line - b.site.line || a.site.column - b.site.column;
}

/** Prefers the gravest, then the most telling. Ties go by text, so that the order of the recordings does not matter. */
function outranks(candidate: Omit<Case, 'tests'>, holder: Case): boolean {
  const [a, b] = [candidate, holder].map(({ objection, comparison: { operands, relation, callPath } }) =>
    JSON.stringify([
      GRAVITY[objection.level],
      operands.some((operand) => operand.presented),
      operands.filter((operand) => operand.secret ?? operand.pattern).length === 1,
      relation !== 'equal',
      objection,
      callPath,
      operands.map(({ presented, type }) => [presented, type]),
    ]),
  );
  return (a ?? '') > (b ?? '');
}

function toFinding({ rule, objection, comparison, tests }: Case): Finding {
  const { site, method, operator, callPath } = comparison;
  const projectPlace = site.package && callPath.findLast((frame) => !frame.package);
  const sightings = [...tests].sort(([a], [b]) => byText(a, b)).map(([, sighting]) => sighting);
  // Reports name the first test, and the comparison that says most about the secret may come from another.
  const isMismatch = sightings[0]?.sawMismatch ?? comparison.relation !== 'equal';
  return {
    id: identityOf(rule, site),
    rule,
    ...objection,
    site,
    method,
    operator,
    operands: describeOperands(comparison, objection, isMismatch),
    callPath,
    ...(projectPlace && { projectPlace }),
    tests: sightings.map(({ test }) => test),
  };
}

/** Applies every rule to every event. It keeps one result for each place, so its memory does not grow with the input. */
export function assess(recordings: Iterable<Recording>): Assessment {
  const cases = new Map<string, Case>();
  const cleared = new Map<string, Cleared>();
  const compared = new Map<string, Source>();

  function judge(comparison: Comparison, test: TestId): void {
    const { site, operator } = comparison;
    const place = placeKey(site);
    for (const { id: rule, check } of RULES) {
      const verdict = check(comparison);
      if (!verdict) continue;
      if ('reason' in verdict) {
        const earlier = cleared.get(place);
        if (!earlier || verdict.reason < earlier.reason) cleared.set(place, { site, operator, ...verdict });
        continue;
      }
      const candidate = { rule, objection: verdict, comparison };
      const held: Case = cases.get(`${rule} ${place}`) ?? { ...candidate, tests: new Map() };
      if (outranks(candidate, held)) Object.assign(held, candidate);
      const testKey = `${test.file ?? ''}\n${test.name ?? ''}`;
      const sawMismatch = comparison.relation !== 'equal' || held.tests.get(testKey)?.sawMismatch === true;
      if (test.file ?? test.name) held.tests.set(testKey, { test, sawMismatch });
      cases.set(`${rule} ${place}`, held);
    }
  }

  for (const { test, comparisons } of recordings) {
    for (const comparison of comparisons) {
      judge(comparison, test);
      for (const { secret } of comparison.operands) {
        if (!secret) continue;
        const { origin, description, place } = secret;
        const source = { origin, description, ...(place && { place }) };
        compared.set(JSON.stringify(source), source);
      }
    }
  }

  const findings = [...cases.values()].map(toFinding);
  for (const { remedy, site } of findings) if (remedy === 'constant-time') cleared.delete(placeKey(site));
  return {
    findings: findings.sort((a, b) => GRAVITY[b.level] - GRAVITY[a.level] || byPlace(a, b) || byText(a.rule, b.rule)),
    cleared: [...cleared.values()].sort(byPlace),
    compared: [...compared].sort(([a], [b]) => byText(a, b)).map(([, source]) => source),
  };
}
