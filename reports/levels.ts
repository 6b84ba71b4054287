import type { Config } from '../config/config.js';
import type { Finding } from '../rules/finding.js';
import { LEVELS } from './verdict.js';

/** Applies `eqtrace.rules`. A finding in a test file stays a note, since no attacker reaches it. */
export function withConfiguredLevels(findings: Finding[], rules: Config['rules'] = {}): Finding[] {
  const levelled = findings.flatMap((finding) => {
    const level = rules[finding.rule];
    if (level === 'off') return [];
    return level && !finding.site.inTestFile ? { ...finding, level } : finding;
  });
  return levelled.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}
