/**
 * GitHub takes an alert's severity from its rule, and fails a pull request on a high one or on the level `error`. So a
 * finding that eqtrace lets pass is at most a warning, and is filed under a variant of its rule that has that level.
 */
import type * as Sarif from 'sarif';
import type { Level, Rule } from '../rules/finding.js';
import { ruleNamed, RULES } from '../rules/index.js';
import type { ReportedFinding } from './report.js';
import { LEVELS } from './verdict.js';

const CWE_PAGE = 'https://cwe.mitre.org/data/definitions/208.html';

/** Both GitHub and GitLab show 70 to 89 as high, 40 to 69 as medium, and less as low. */
const RANKS: Record<Level, number> = { error: 75, warning: 53, note: 31 };

/** Every rule, and then the variants that these findings need. */
export function sarifRules(findings: ReportedFinding[]): Sarif.ReportingDescriptor[] {
  const used = new Set(findings.map(ruleIdOf));
  const variants = RULES.flatMap((rule) => LEVELS.map((level) => descriptor(rule, `${rule.id}/${level}`, level)));
  return [...RULES.map((rule) => descriptor(rule, rule.id, rule.level)), ...variants.filter(({ id }) => used.has(id))];
}

export function classification(
  finding: ReportedFinding,
  rules: Sarif.ReportingDescriptor[],
): Pick<Sarif.Result, 'ruleId' | 'ruleIndex' | 'level' | 'rank'> {
  const [ruleId, level] = [ruleIdOf(finding), levelOf(finding)];
  // GitLab prefers a result's rank to its rule's severity.
  return { ruleId, ruleIndex: rules.findIndex(({ id }) => id === ruleId), level, rank: RANKS[level] };
}

function levelOf({ level, failing }: ReportedFinding): Level {
  return level === 'error' && !failing ? 'warning' : level;
}

function ruleIdOf(finding: ReportedFinding): string {
  const { rule, failing } = finding;
  const level = levelOf(finding);
  return failing || level === ruleNamed(rule)?.level ? rule : `${rule}/${level}`;
}

function descriptor({ summary, description, fix }: Rule, id: string, level: Level): Sarif.ReportingDescriptor {
  return {
    id,
    name: id.replace(/(?:^|[-/])(.)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: summary },
    fullDescription: { text: description },
    help: {
      text: `${description}\n\nFix: ${fix}`,
      markdown: `${description}\n\n**Fix:** ${fix}\n\nSee [CWE-208: Observable Timing Discrepancy](${CWE_PAGE}).`,
    },
    helpUri: CWE_PAGE,
    defaultConfiguration: { level },
    properties: {
      tags: ['security', 'external/cwe/cwe-208', 'CWE-208'],
      precision: 'high',
      'security-severity': (RANKS[level] / 10).toFixed(1),
    },
  };
}
