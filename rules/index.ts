import type { Site } from '../model/events.js';
import { brokenCompare } from './broken-compare.js';
import type { Rule } from './finding.js';
import { identityOf } from './identity.js';
import { insecureCompare } from './insecure-compare.js';
import { lengthLeak } from './length-leak.js';
import { lossyCompare } from './lossy-compare.js';
import { untestedCompare } from './untested-compare.js';

export const RULES: Rule[] = [insecureCompare, untestedCompare, brokenCompare, lossyCompare, lengthLeak];

export function ruleNamed(name: string): Rule | undefined {
  return RULES.find((rule) => rule.id === name || rule.aliases.includes(name));
}

/** The ids that findings at a place would have. */
export function idsAt(site: Site): string[] {
  return RULES.filter(({ sharesIdsWith }) => !sharesIdsWith).map(({ id }) => identityOf(id, site));
}
