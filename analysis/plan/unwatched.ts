import type { Plan } from './plan.js';

export const UNWATCHED = 'is not watched: ';

/** The plan for a file that runs as it is. */
export function unwatched(reason: string): Plan {
  return {
    templates: [],
    insertions: [],
    siteCount: 0,
    isModule: false,
    registersTests: false,
    matchedMarks: [],
    gaps: [UNWATCHED + reason],
    sites: () => [],
  };
}
