import type { Comparison, Recording, Source, SourceCheck, TestId } from '../model/events.js';
import { asComparison, countChecks } from './counted-checks.js';
import { describeOperands, GATE_PHRASES } from './describe-operands.js';
import { outweighsSource } from './exemptions/index.js';
import type { Assessment, Cleared, Finding, Level, Objection, RuleId } from './finding.js';
import { identityOf } from './identity.js';
import { ruleNamed, RULES } from './index.js';
import { byPlace, byText, placeKey } from './order.js';

const GRAVITY: Record<Level, number> = { error: 2, warning: 1, note: 0 };

/** All the objections of one rule to one place, and the one that stands for them. */
interface Case {
  rule: RuleId;
  objection: Objection;
  comparison: Comparison;
  /** `sawMismatch`: the test compared two different values there at least once. */
  tests: Map<string, { test: TestId; sawMismatch: boolean }>;
  /** The comparison only stands for a check in the source, and has no values. */
  isFromSource?: boolean;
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

function toFinding({ rule, objection, comparison, tests, isFromSource }: Case): Finding {
  const { site, method, operator, callPath, reading } = comparison;
  const { level, remedy, message, secret } = objection;
  const projectPlace = site.package && callPath.findLast((frame) => !frame.package);
  const sightings = [...tests].sort(([a], [b]) => byText(a, b)).map(([, sighting]) => sighting);
  // Reports name the first test, and the comparison that says most about the secret may come from another.
  const isMismatch = sightings[0]?.sawMismatch ?? comparison.relation !== 'equal';
  return {
    id: identityOf(ruleNamed(rule)?.sharesIdsWith ?? rule, site),
    rule,
    level,
    remedy,
    message,
    secret,
    site,
    method,
    operator,
    operands: describeOperands(comparison, objection, isFromSource ? undefined : isMismatch),
    ...(reading && { gate: GATE_PHRASES[reading.gate] }),
    callPath,
    ...(projectPlace && { projectPlace }),
    tests: sightings.map(({ test }) => test),
  };
}

export interface SourceAssessment {
  /** Asked for after the recordings are read, since they may bring the checks along. */
  checks(): SourceCheck[] | undefined;
  /** No tests were run. */
  sourceOnly?: boolean;
}

/** Applies every rule to every event. It keeps one result for each place, so its memory does not grow with the input. */
export function assess(recordings: Iterable<Recording>, source?: SourceAssessment): Assessment {
  const ranPlaces = new Set<string>();
  const cases = new Map<string, Case>();
  const cleared = new Map<string, Cleared>();
  const compared = new Map<string, Source>();

  function judge(comparison: Comparison, test: TestId): void {
    const { site, operator } = comparison;
    const place = placeKey(site);
    ranPlaces.add(place);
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

  /** What the run saw wins: the source adds a finding only where the run has none, and has shown nothing against one. */
  function judgeSource(check: SourceCheck): void {
    const place = placeKey(check.site);
    for (const { id: rule, checkSource } of RULES) {
      const objection = checkSource?.(check, source?.sourceOnly === true);
      const held = cases.get(`${rule} ${place}`);
      if (!objection || (held && GRAVITY[held.objection.level] >= GRAVITY[objection.level])) continue;
      if (objection.remedy === 'constant-time' && outweighsSource(cleared.get(place))) continue;
      const tests = held?.tests ?? new Map(check.test ? [['', { test: check.test, sawMismatch: true }]] : []);
      cases.set(`${rule} ${place}`, { rule, objection, comparison: asComparison(check), tests, isFromSource: true });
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

  const checks = source
    ?.checks()
    ?.map((check) => ({ ...check, ran: check.ran || ranPlaces.has(placeKey(check.site)) }));
  checks?.forEach(judgeSource);

  const findings = [...cases.values()].map(toFinding);
  for (const { remedy, site } of findings) if (remedy === 'constant-time') cleared.delete(placeKey(site));
  return {
    ...(checks && { checks: countChecks(checks, findings) }),
    findings: findings.sort((a, b) => GRAVITY[b.level] - GRAVITY[a.level] || byPlace(a, b) || byText(a.rule, b.rule)),
    cleared: [...cleared.values()].sort(byPlace),
    compared: [...compared].sort(([a], [b]) => byText(a, b)).map(([, source]) => source),
  };
}
