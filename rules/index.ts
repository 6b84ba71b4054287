import type { Rule } from './finding.js';
import { insecureCompare } from './insecure-compare.js';
import { lengthLeak } from './length-leak.js';
import { lossyCompare } from './lossy-compare.js';

export const RULES: Rule[] = [insecureCompare, lossyCompare, lengthLeak];

export function ruleNamed(name: string): Rule | undefined {
  return RULES.find((rule) => rule.id === name || rule.aliases.includes(name));
}
