/** The exemptions for a side that is suspect only because a presented credential is compared with it. */
import { hasCredentialName } from '../evidence.js';
import { type Exemption, NOT_A_GUESS, PUBLIC_VALUE, SHAPE_CHECK } from './exemption.js';
import type { Sides } from './sides.js';

/** A password belongs to one account. To seek it in a nameless list, or in an address, is to refuse the weak ones. */
function isPasswordPolicy({ comparison, other, read, inProject, isGate }: Sides): boolean {
  if (!other.password) return false;
  if (read?.name === 'other' && !isGate) return true;
  const [list] = comparison.operands;
  return (
    comparison.method === 'membership' && !hasCredentialName(list) && (!inProject || (list.literal === true && !isGate))
  );
}

/** As `resend` in the field for a token, or the asterisks of a form. */
function isCommandWord({ suspect, read, isGate }: Sides): boolean {
  return suspect.literal === true && read?.from === 'constant' && !read.keyLike && !isGate;
}

/** The other side came with it, or only happens to equal what an earlier request presented. */
function isReadFromRequest({ read, otherRead }: Sides): boolean {
  return read?.from === 'request' && (otherRead?.from === 'request' ? read.cookie === otherRead.cookie : !read.cookie);
}

function isFound({ comparison: { relation }, searchRole }: Sides): boolean {
  return relation === 'equal' || (searchRole !== undefined && relation === 'contains');
}

/** What is sought in a credential is its scheme, prefix or separator, unless it is the credential itself. */
function isPartSought(sides: Sides): boolean {
  const { comparison, suspect, searchRole } = sides;
  if (searchRole !== 'sought' || comparison.relation === 'equal') return false;
  return isFound(sides) ? !suspect.presented : !hasCredentialName(suspect) || suspect.wordLike === true;
}

function looksLikeSecret(sides: Sides): boolean {
  const { comparison, suspect, other, named, askedByProject } = sides;
  if (isFound(sides)) return named || (askedByProject && !other.wordLike);
  if (comparison.relation === 'contains' && !hasCredentialName(suspect)) return false;
  if (hasCredentialName(suspect) && !suspect.literal) return true;
  return !suspect.wordLike && (named || comparison.relation === 'similar');
}

export const CHECKED_VALUE: Exemption<Sides>[] = [
  { id: 'public-name', when: ({ suspect }) => suspect.nameHint === 'public', reason: PUBLIC_VALUE },
  { id: 'password-policy', when: isPasswordPolicy, reason: PUBLIC_VALUE },
  { id: 'command-word', when: isCommandWord, reason: 'the credential is held against a word that opens nothing' },
  { id: 'shape-name', when: ({ suspect }) => suspect.nameHint === 'shape', reason: SHAPE_CHECK },
  { id: 'literal-guess', when: ({ other }) => other.literal === true, reason: NOT_A_GUESS },
  { id: 'read-from-request', when: isReadFromRequest, reason: NOT_A_GUESS },
  { id: 'shape-of-guess', when: isPartSought, reason: SHAPE_CHECK },
  {
    id: 'not-a-secret',
    when: (sides) => !looksLikeSecret(sides),
    reason: 'what the credential is compared with does not look like a secret',
  },
];
