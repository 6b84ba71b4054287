/** The exemptions for a side that is suspect only because a presented credential is compared with it. */
import { hasCredentialName } from '../evidence.js';
import { NOT_A_GUESS, PUBLIC_VALUE, SHAPE_CHECK } from './known-secret.js';
import type { Sides } from './sides.js';

const NOT_A_SECRET = 'what the credential is compared with does not look like a secret';
const PASSWORD_FIELD = /(?:pass(?:word|wd|phrase)?|pwd) field$/i;

/** A password belongs to one account. A library that seeks it in a nameless list is refusing the weak ones. */
function isPasswordPolicy({ comparison, other, inProject }: Sides): boolean {
  const [list] = comparison.operands;
  if (inProject || comparison.method !== 'membership' || hasCredentialName(list)) return false;
  return PASSWORD_FIELD.test(other.presented ?? '');
}

export function excuseCheckedValue(sides: Sides): string | undefined {
  const { comparison, suspect, other, named, askedByProject, searchRole } = sides;
  const { relation } = comparison;
  if (suspect.nameHint === 'public' || isPasswordPolicy(sides)) return PUBLIC_VALUE;
  if (suspect.nameHint === 'shape') return SHAPE_CHECK;
  if (other.literal) return NOT_A_GUESS;

  const isFound = relation === 'equal' || (searchRole !== undefined && relation === 'contains');
  // What is sought in a credential is its scheme, prefix or separator, unless it is the credential itself.
  if (searchRole === 'sought' && relation !== 'equal') {
    const isCredential = isFound ? suspect.presented !== undefined : hasCredentialName(suspect) && !suspect.wordLike;
    if (!isCredential) return SHAPE_CHECK;
  }
  if (isFound) return named || (askedByProject && !other.wordLike) ? undefined : NOT_A_SECRET;
  if (relation === 'contains' && !hasCredentialName(suspect)) return NOT_A_SECRET;
  if (hasCredentialName(suspect) && !suspect.literal) return undefined;
  return !suspect.wordLike && (named || relation === 'similar') ? undefined : NOT_A_SECRET;
}
