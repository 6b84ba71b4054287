/** The exemptions for a side that holds a remembered secret or matches a pattern. */
import { ORIGINS } from '../../model/origins.js';
import { isSeparator } from '../../model/values.js';
import { type Exemption, NOT_A_GUESS, PUBLIC_VALUE, SHAPE_CHECK } from './exemption.js';
import type { KnownSides } from './sides.js';

function isShapeCheck({ part, comparison, suspect, other, searchRole }: KnownSides): boolean {
  if (other.presented) return searchRole === 'sought' && part === 'cut' && suspect.literal === true;
  if (suspect.nameHint === 'shape' || other.nameHint === 'shape') return true;
  if (part === 'cut' && (suspect.literal || other.literal)) return true;
  if (searchRole !== 'text' || comparison.relation === 'equal') return false;
  return other.literal === true || isSeparator(other) || (comparison.relation === 'contains' && !other.secret);
}

function isPublic({ origin, suspect, other, named }: KnownSides): boolean {
  if (origin === 'pattern' || !ORIGINS[origin].mayBePublic) return false;
  if (suspect.nameHint === 'public' || other.nameHint === 'public') return true;
  return ORIGINS[origin].isCandidate === true && !named && !other.presented;
}

/** For when the value may be no secret, or is not compared as a whole. */
export const NO_SECRET: Exemption<KnownSides>[] = [
  { id: 'shape-of-secret', when: isShapeCheck, reason: SHAPE_CHECK },
  { id: 'public-value', when: isPublic, reason: PUBLIC_VALUE },
];

/** For when nothing presented the other side. */
export const NO_GUESS: Exemption<KnownSides>[] = [
  {
    id: 'against-literal',
    when: ({ suspect, other }) => Boolean(suspect.literal ?? other.literal),
    reason: 'it compares a secret with a literal, and nothing was presented',
  },
  {
    id: 'sent-by-client',
    when: ({ suspect }) => suspect.presented !== undefined,
    reason: 'the side that holds the secret was sent by the client',
  },
  {
    id: 'small-part',
    when: ({ part, fresh, comparison: { relation } }) =>
      part === 'embedded' && !(fresh && (relation === 'equal' || relation === 'similar')),
    reason: 'the secret is a small part of a longer text',
  },
  {
    // As when a signed cookie is compared with the bare value inside it.
    id: 'inner-value',
    when: ({ part, other, comparison }) => comparison.relation === 'contains' && part !== 'whole' && !other.secret,
    reason: NOT_A_GUESS,
  },
];
