import type { Place } from '../model/events.js';
import type { Finding } from '../rules/finding.js';

export interface Step {
  kind: 'origin' | 'call' | 'comparison';
  text: string;
  /** An environment variable and a known pattern have none. */
  place?: Place;
}

/** The way from the secret's origin through the calls to the comparison. */
export function trailOf({ secret, callPath, site, operator }: Finding): Step[] {
  const where = site.functionName ? ` in ${site.functionName}` : '';
  return [
    { kind: 'origin', text: secret.description, place: secret.place },
    ...callPath.map((place): Step => ({ kind: 'call', text: place.functionName || '(anonymous)', place })),
    { kind: 'comparison', text: `${operator}${where}`, place: site },
  ];
}
