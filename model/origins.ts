/** The ways in which a remembered value comes to be, and what follows from each. */

export interface OriginTraits {
  /** What a report heads a list of them with. */
  title: string;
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
  label: { title: 'Labelled functions', kind: 'declared', store: 'declared', isSetting: true, isKey: true },
  field: { title: 'Tagged fields', kind: 'declared', store: 'declared', isSetting: true, isKey: true },
  'declared-env': {
    title: 'Declared environment variables',
    kind: 'declared',
    store: 'declared',
    isSetting: true,
    isKey: true,
  },
  env: { title: 'Environment variables', kind: 'computed', store: 'declared', isSetting: true, isKey: true },
  hmac: { title: 'HMACs', kind: 'computed', store: 'computed' },
  kdf: { title: 'Derived keys', kind: 'computed', store: 'computed', isKey: true },
  'keyed-digest': { title: 'Digests of a secret', kind: 'computed', store: 'computed', isKey: true, mayBePublic: true },
  'one-time-code': { title: 'One-time codes', kind: 'inferred', store: 'computed' },
  'key-named-digest': { title: 'Digests with a key in them', kind: 'inferred', store: 'computed', mayBePublic: true },
  digest: {
    title: 'Digests used as credentials',
    kind: 'inferred',
    store: 'digest',
    mayBePublic: true,
    isCandidate: true,
  },
  random: { title: 'Random tokens', kind: 'inferred', store: 'random', mayBePublic: true, isCandidate: true },
} satisfies Record<string, OriginTraits>;

export type Origin = keyof typeof TABLE;

export const ORIGINS: Record<Origin, OriginTraits> = TABLE;

export const ORIGIN_NAMES = Object.keys(TABLE) as Origin[];
