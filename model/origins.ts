/** The ways in which a remembered value comes to be, and what follows from each. */

export interface OriginTraits {
  /** The user said so, the program made it as a secret, or it may be one. */
  kind: 'declared' | 'computed' | 'inferred';
  /** Each store has its own bound, so that a flood of MACs cannot push out a key. */
  store: 'declared' | 'computed' | 'random' | 'digest';
  /** Set once and handed around, so that libraries meet copies of it. Somebody chose its length. */
  isSetting?: true;
  /** A digest of it and other input serves as a MAC. */
  isKey?: true;
  /** A name such as `etag` shows it to be public. */
  mayBePublic?: true;
  /** Mostly an id, a salt or an ETag. It takes a name or a request to make it a secret. */
  isCandidate?: true;
}

const TABLE = {
  label: { kind: 'declared', store: 'declared', isSetting: true, isKey: true },
  field: { kind: 'declared', store: 'declared', isSetting: true, isKey: true },
  'declared-env': { kind: 'declared', store: 'declared', isSetting: true, isKey: true },
  env: { kind: 'computed', store: 'declared', isSetting: true, isKey: true },
  hmac: { kind: 'computed', store: 'computed' },
  kdf: { kind: 'computed', store: 'computed', isKey: true },
  'keyed-digest': { kind: 'computed', store: 'computed', isKey: true, mayBePublic: true },
  'one-time-code': { kind: 'inferred', store: 'computed' },
  'key-named-digest': { kind: 'inferred', store: 'computed', mayBePublic: true },
  digest: { kind: 'inferred', store: 'digest', mayBePublic: true, isCandidate: true },
  random: { kind: 'inferred', store: 'random', mayBePublic: true, isCandidate: true },
} satisfies Record<string, OriginTraits>;

export type Origin = keyof typeof TABLE;

export const ORIGINS: Record<Origin, OriginTraits> = TABLE;
