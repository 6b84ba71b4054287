/** The exemptions for a side that holds a remembered secret or matches a pattern. */
import { ORIGINS } from '../../model/origins.js';
import { isSeparator } from '../../model/values.js';
import { type Exemption, NOT_A_GUESS, PUBLIC_VALUE, SHAPE_CHECK } from './exemption.js';
import type { KnownSides } from './sides.js';

/** The rule holds for it to the letter: what the other side is called, or how it is written, makes no difference. */
export function isDeclaredHere({ secret, part, inProject }: KnownSides): boolean {
  return secret.kind === 'declared' && inProject && part !== 'embedded';
}

function isShapeCheck(sides: KnownSides): boolean {
  const { part, comparison, suspect, other, searchRole } = sides;
  if (other.presented) return searchRole === 'sought' && part === 'cut' && suspect.literal === true;
  const isNamedAsPart = suspect.nameHint === 'shape' || other.nameHint === 'shape';
  if (isNamedAsPart && !(isDeclaredHere(sides) && part !== 'cut')) return true;
  if (part === 'cut' && (suspect.literal || other.literal)) return true;
  if (searchRole !== 'text' || comparison.relation === 'equal') return false;
  return other.literal === true || isSeparator(other) || (comparison.relation === 'contains' && !other.secret);
}

function isPublic({ origin, suspect, other, named, read }: KnownSides): boolean {
  if (origin === 'pattern' || !ORIGINS[origin].mayBePublic) return false;
  if (suspect.nameHint === 'public' || other.nameHint === 'public') return true;
  if (read?.name === 'public' && ORIGINS[origin].kind === 'inferred' && !other.presented && !named) return true;
  return ORIGINS[origin].isCandidate === true && !named && !other.presented;
}

/** An injector's token and a lock's are random too. */
function isVagueNameAlone({ origin, other, read, otherRead, isGate, inProject, comparison }: KnownSides): boolean {
  if (origin !== 'random' || other.presented || !read || inProject) return false;
  const agrees = comparison.reading?.gate === 'denies' || (isGate && comparison.reading?.clues.includes('in-verifier'));
  return !agrees && read.name !== 'secret' && otherRead?.name !== 'secret';
}

/** For when the value may be no secret, or is not compared as a whole. */
export const NO_SECRET: Exemption<KnownSides>[] = [
  { id: 'shape-of-secret', when: isShapeCheck, reason: SHAPE_CHECK },
  { id: 'public-value', when: isPublic, reason: PUBLIC_VALUE },
  { id: 'vague-name', when: isVagueNameAlone, reason: 'only a vague name suggests that the random value is a secret' },
];

/** As `connection.token === result.token`: the program asks whether two of its records are about the same thing. */
function isSameField({ comparison: { reading } }: KnownSides): boolean {
  if (!reading?.clues.includes('same-field') || reading.gate === 'denies') return false;
  return reading.operands.every(({ from, role }) => from !== 'request' && from !== 'computed' && role === undefined);
}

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
  { id: 'same-field', when: (sides) => sides.part === 'embedded' && isSameField(sides), reason: NOT_A_GUESS },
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
