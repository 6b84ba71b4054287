import { createHash } from 'node:crypto';
import type { Site } from '../model/events.js';
import { ID_LENGTH, identityText } from '../model/identity.js';
import type { RuleId } from './finding.js';

export function identityOf(rule: RuleId, site: Site): string {
  return site.ids?.[rule] ?? createHash('sha256').update(identityText(rule, site)).digest('hex').slice(0, ID_LENGTH);
}
