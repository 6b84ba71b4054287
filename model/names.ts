/** What a name suggests, whether it is an identifier, a header, a field or an environment variable. */
import type { NameHint } from './events.js';

export function setOf(words: string): Set<string> {
  return new Set(words.split(' '));
}

const CREDENTIALS = setOf(
  'token password passwd pwd pass passphrase passcode secret otp totp hotp pin credential authorization csrf ' +
    'xsrf crumb antiforgery verifier jwt bearer',
);
const SIGNATURES = setOf('signature sig sign mac hmac');
const KEY_KINDS = setOf(
  'api access secret private auth admin master license licence signing sign shared app client service session ' +
    'encryption webhook partner merchant hmac jwt cookie subscription internal server cron deploy management ' +
    'security verification',
);
const CODE_KINDS = setOf(
  'auth authorization verification verify reset confirmation otp access recovery backup invite security mfa 2fa sms ' +
    'login activation pass',
);
/** A page token or an idempotency key opens nothing. */
const OPEN_KINDS = setOf(
  'page next prev previous continuation cursor sync cancel cancellation idempotency public bread',
);
const LOOK_UP_KINDS = setOf(
  'cache partition sort primary foreign site project object row index range routing lock socket websocket',
);
const PUBLIC_THINGS = setOf('etag integrity nonce salt boundary');
const PUBLIC_LISTS = setOf('common weak banned blacklist blacklisted blocklist denylist breached');
const SHAPES = setOf('prefix suffix separator delimiter scheme placeholder');
const REPETITIONS = setOf('confirm confirmed confirmation repeat repeated again retype retyped');
/** Words that end a name without changing what it stands for, as in `tokenBuffer` and `signatureV2`. */
const FORM = /^(?:v?\d+|sha\d+|buf|buffer|bytes?|hex|b64|base64|str|string|text|value|val|header|param|list|raw)$/;
/** Node gives header names in lower case, so `X-AuthToken` arrives with its words run together. */
const RUN_TOGETHER = /^([a-z]{2,})(token|secret|signature|password|key)$/;

/** `x-api-key`, `apiKeys` and `API_KEY` all give `api`, `key`. */
export function wordsOf(name: string): string[] {
  const words = name.match(/[A-Z]+\d*(?![a-z])|[A-Z]?[a-z]+\d*|\d+[a-z]*/g) ?? [];
  return words.map((word) => word.toLowerCase().replace(/(?<=[a-z]{2}[^su])s$/, ''));
}

/** The word that says what a name stands for, and the one before it. */
export function headOf(words: string[]): [head: string, kind: string] {
  let last = words.length - 1;
  while (last > 0 && FORM.test(words[last] ?? '')) last--;
  const word = words[last]?.replace(/(?<=[a-z]{3})\d$/, '') ?? '';
  const [, kind = '', head = word] = RUN_TOGETHER.exec(word) ?? [];
  // Not `monkey`, nor `hotkey`.
  const isTwoWords = head === 'key' ? KEY_KINDS.has(kind) : kind !== '';
  return isTwoWords ? [head, kind] : [word, words[last - 1] ?? ''];
}

function isCredential(head: string, kind: string): boolean {
  if (OPEN_KINDS.has(kind)) return false;
  if (head === 'key') return KEY_KINDS.has(kind);
  if (head === 'code') return CODE_KINDS.has(kind);
  return CREDENTIALS.has(head) || (head === 'challenge' && kind === 'code');
}

function mayUnlock(keyKind: string): boolean {
  return !OPEN_KINDS.has(keyKind) && !LOOK_UP_KINDS.has(keyKind);
}

function classify(name: string): NameHint | undefined {
  const words = wordsOf(name);
  const [head, kind] = headOf(words);
  const isRepetition = words.some((word) => REPETITIONS.has(word));
  if (isRepetition && words.every((word) => REPETITIONS.has(word) || /^(?:new|pass|password|pwd|pin)$/.test(word))) {
    return 'confirmation';
  }
  if (SHAPES.has(head)) return 'shape';
  if (PUBLIC_THINGS.has(head) || words.some((word) => PUBLIC_LISTS.has(word))) return 'public';
  if (SIGNATURES.has(head)) return 'signature';
  return isCredential(head, kind) ? 'credential' : undefined;
}

const MAX_REMEMBERED_NAMES = 20_000;
const hints = new Map<string, NameHint | undefined>();

export function hintOf(name: string): NameHint | undefined {
  if (!hints.has(name)) {
    if (hints.size >= MAX_REMEMBERED_NAMES) hints.clear();
    hints.set(name, classify(name));
  }
  return hints.get(name);
}

export function isCredentialHint(hint: NameHint | undefined): boolean {
  return hint === 'credential' || hint === 'signature';
}

/**
 * The name of something that a digest could be keyed with. A bare `key` is mostly a cache key or a property, and so is
 * a variable for any other kind of key. A setting, such as `this.shopKey`, is not.
 */
export function isKeyName(name: string, isSetting = false): boolean {
  if (!/secret|key|pepper|pass|pwd/i.test(name)) return false;
  const [head, kind] = headOf(wordsOf(name));
  return head === 'key'
    ? KEY_KINDS.has(kind) || (isSetting && kind !== '' && mayUnlock(kind))
    : /^(?:secret|pepper|pass(?:phrase|word|wd)?|pwd)$/.test(head);
}

export function isSecretVariableName(name: string): boolean {
  if (!/secret|key|token|pass|_pwd|pepper|credential|auth/i.test(name)) return false;
  const words = wordsOf(name);
  if (words.some((word) => word === 'public' || word === 'publishable')) return false;
  const [head, kind] = headOf(words);
  if (head === 'key') return mayUnlock(kind);
  return isCredential(head, kind) || head === 'pepper' || (head === 'base' && kind === 'key');
}
