/** How much a name in the source says about a secret, and the part that it gives its value in a check. */
import { headOf, hintOf, isCredentialHint, isKeyName, setOf, wordsOf } from './names.js';
import { type NameStrength, type Role, ROLES } from './reading.js';

const SURE_HEADS = setOf(
  'password passwd passphrase passcode secret otp totp hotp csrf xsrf hmac authorization bearer',
);
const SURE_KINDS: Record<string, Set<string> | undefined> = {
  key: setOf('api secret master admin auth shared webhook cron'),
  token: setOf(
    'api auth authentication authorization access secret admin bearer reset password verification verify csrf xsrf ' +
      'session webhook cron invite invitation confirmation activation recovery login refresh security setup bot',
  ),
  challenge: setOf('code'),
  verifier: setOf('code'),
};
const FAINT_HEADS = setOf('code state key auth challenge');
/** `statusCode` and `loadingState` are never secrets. These kinds may be. */
const FAINT_KINDS = setOf('client oauth oidc auth csrf email phone pairing device unlock session');
const PUBLIC_HEADS = setOf('id uuid checksum fingerprint thumbprint address version revision');

const ROLE_WORDS: Record<Role, Set<string>> = {
  repeated: setOf('confirm repeat repeated again retype retyped'),
  changing: setOf('new next prev previous last latest initial default original cached updated'),
  expected: setOf(
    'expected stored saved correct valid known real wanted configured required computed calculated generated',
  ),
  given: setOf('guess given provided presented supplied received submitted candidate attempt incoming entered sent'),
};
/** Names that say nothing of what they hold. */
const BLANK = setOf(
  'value val str string text raw buf buffer byte data result item entry each element part match input arg param ' +
    'header actual left right first second other current one list allowed trimmed normalized decoded encoded hex ' +
    'user get read load hash digest body cookie query form',
);

function roleIn(words: string[]): Role | undefined {
  return ROLES.find((role) => words.some((word) => ROLE_WORDS[role].has(word)));
}

export function roleOf(name: string): Role | undefined {
  if (hintOf(name) === 'confirmation') return 'repeated';
  const role = roleIn(wordsOf(name));
  // A `confirmToken` is the one from a confirmation link.
  return role === 'repeated' ? undefined : role;
}

function classify(name: string): NameStrength | undefined {
  const hint = hintOf(name);
  if (hint === 'public' || hint === 'shape') return 'public';
  const all = wordsOf(name);
  if (all.includes('public') || /^(?:is|has|use|should|can|no|with|enable|require)$/.test(all[0] ?? ''))
    return 'public';
  const words = all.filter((word) => !roleIn([word]));
  if (words.every((word) => word.length < 2 || BLANK.has(word))) return undefined;
  const [head, kind] = headOf(words);
  if (PUBLIC_HEADS.has(head)) return 'public';
  if (isCredentialHint(hint) || hint === 'confirmation') {
    return SURE_HEADS.has(head) || SURE_KINDS[head]?.has(kind) || head === 'code' ? 'secret' : 'vague';
  }
  if (head === 'auth' && /header/i.test(name)) return 'secret';
  if (!FAINT_HEADS.has(head)) return 'other';
  if (kind === '' || BLANK.has(kind) || FAINT_KINDS.has(kind)) return 'faint';
  return head === 'key' && isKeyName(name, true) ? 'faint' : 'other';
}

const MAX_REMEMBERED_NAMES = 20_000;
const strengths = new Map<string, NameStrength | undefined>();

export function strengthOf(name: string): NameStrength | undefined {
  if (!strengths.has(name)) {
    if (strengths.size >= MAX_REMEMBERED_NAMES) strengths.clear();
    strengths.set(name, classify(name));
  }
  return strengths.get(name);
}

export function suggestsSecret(strength: NameStrength | undefined): boolean {
  return strength === 'secret' || strength === 'vague' || strength === 'faint';
}
