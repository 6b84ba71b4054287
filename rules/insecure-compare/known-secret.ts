/** The exemptions for a side that holds a remembered secret or matches a pattern. */
import type { Evidence } from '../evidence.js';
import type { Sides } from './sides.js';

export const SHAPE_CHECK = "it checks a secret's shape";
export const NOT_A_GUESS = 'the other side is not a guess at the secret';
const CHANGE_CHECK = 'a dependency checks whether a value has changed';
export const PUBLIC_VALUE = 'the value is public';

/** Set once and handed around, so that libraries meet copies of it. The other origins are computed for a check. */
export function isSetting({ origin, secret }: Evidence): boolean {
  return origin === 'env' || secret.kind === 'declared';
}

function isShapeCheck({ part }: Evidence, { comparison, suspect, other, searchRole }: Sides): boolean {
  if (other.presented) return searchRole === 'sought' && part === 'cut' && suspect.literal === true;
  if (suspect.nameHint === 'shape' || other.nameHint === 'shape') return true;
  if (part === 'cut' && (suspect.literal || other.literal)) return true;
  if (searchRole !== 'text' || comparison.relation === 'equal') return false;
  return (
    other.literal === true || other.length < 4 || (comparison.relation === 'contains' && other.secret === undefined)
  );
}

/** Digests and random values are mostly public: ids, salts, ETags. It takes a name or a request to make one a secret. */
function isPublic({ origin }: Evidence, { suspect, other, named }: Sides): boolean {
  if (origin !== 'random' && !origin.endsWith('digest')) return false;
  if (suspect.nameHint === 'public' || other.nameHint === 'public') return true;
  return (origin === 'random' || origin === 'digest') && !named && !other.presented;
}

/** General-purpose libraries compare whatever passes through them, so a dependency must look like it is checking. */
function excuseInDependency(evidence: Evidence, sides: Sides): string | undefined {
  const { comparison, other, named, askedByProject, isStoring } = sides;
  const { relation, circumstances } = comparison;
  if (isSetting(evidence)) {
    if (relation === 'equal' || relation === 'contains') return 'a dependency compares a setting with its own copy';
    if (named) return undefined;
    if (isStoring || circumstances.includes('record-walk')) return CHANGE_CHECK;
    const isAnotherSetting = relation === 'different' && (other.secret ?? other.pattern) !== undefined;
    return relation === 'similar' || (askedByProject && !isAnotherSetting) ? undefined : NOT_A_GUESS;
  }
  if (named) return undefined;
  if (!evidence.fresh) return 'a dependency handles a value that was computed earlier';
  const { place } = evidence.secret;
  const isOwn = place?.package?.name === comparison.site.package?.name;
  if (isStoring && !isOwn) return CHANGE_CHECK;
  if (place && !place.package && !askedByProject) return 'a dependency handles a value that the project computed';
  return relation !== 'different' || (!other.wordLike && evidence.part === 'whole') ? undefined : NOT_A_GUESS;
}

export function excuseKnownSecret(evidence: Evidence, sides: Sides): string | undefined {
  const { comparison, suspect, other, inProject } = sides;
  const { relation } = comparison;
  const { secret, part, fresh } = evidence;
  if (isShapeCheck(evidence, sides)) return SHAPE_CHECK;
  if (isPublic(evidence, sides)) return PUBLIC_VALUE;
  if (secret.kind === 'declared' && inProject && part !== 'embedded') return undefined;
  if (other.presented) return undefined;

  if (suspect.literal || other.literal) return 'it compares a secret with a literal, and nothing was presented';
  if (suspect.presented) return 'the side that holds the secret was sent by the client';
  const isAlike = relation === 'equal' || relation === 'similar';
  if (part === 'embedded' && !(isAlike && fresh)) return 'the secret is a small part of a longer text';
  // As when a signed cookie is compared with the bare value inside it.
  if (relation === 'contains' && part !== 'whole' && !other.secret) return NOT_A_GUESS;
  return inProject ? undefined : excuseInDependency(evidence, sides);
}
