import type { Place } from '../model/place.js';
import type { Finding } from '../rules/finding.js';

export interface Step {
  kind: 'origin' | 'guess' | 'call' | 'comparison';
  text: string;
  /** An environment variable, a known pattern and a request have none. */
  place?: Place;
}

export interface Ways {
  secret: Step[];
  /** It is the callers that bring the guess. */
  guess: Step[];
  meeting: Step;
}

/** The two ways that meet at a comparison. */
export function waysOf({ secret, operands, callPath, site, operator }: Finding): Ways {
  const where = site.functionName ? ` in ${site.functionName}` : '';
  return {
    secret: [{ kind: 'origin', text: secret.description, place: secret.place }],
    guess: [
      { kind: 'guess', text: operands[1]?.description ?? 'another value' },
      ...callPath.map((place): Step => ({ kind: 'call', text: place.functionName || '(anonymous)', place })),
    ],
    meeting: { kind: 'comparison', text: `${operator}${where}`, place: site },
  };
}
