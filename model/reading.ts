/** What the source says about a comparison: where each operand was read from, and what the result decides. */
import type { Place } from './place.js';

export const READ_FROM = [
  /** A MAC, a derived key, or a digest that has a key in it. */
  'computed',
  /** A header, cookie, query, body or message. */
  'request',
  'environment',
  'random',
  /** A digest with no key in it. */
  'digest',
  /** The program's options or configuration, or a field of `this`. */
  'setting',
  /** A record that the program looked up. */
  'stored',
  'parameter',
  'unknown',
  'constant',
] as const;

/** The most telling comes first: a value that may be one of several is taken for that. */
export type ReadFrom = (typeof READ_FROM)[number];

/**
 * How strongly a name says "secret": `apiKey` does, `token` is vague, and `code` is faint. `colour` names some other
 * thing, and `etag` a public one. A name such as `value` says nothing, and has no strength.
 */
export const NAME_STRENGTHS = ['secret', 'vague', 'faint', 'public', 'other'] as const;
export type NameStrength = (typeof NAME_STRENGTHS)[number];

/** The part that a name gives its value: `storedCode`, `providedKey`, `newToken` and `confirmPassword`. */
export const ROLES = ['expected', 'given', 'changing', 'repeated'] as const;
export type Role = (typeof ROLES)[number];

export interface Read {
  from: ReadFrom;
  /** A noun phrase, such as "the x-api-key header". */
  description: string;
  /** Where it is computed. */
  place?: Place;
  name?: NameStrength;
  role?: Role;
  /** A browser sends a cookie by itself, so it is not the guess of whoever made the rest of the request. */
  cookie?: boolean;
  /** A function that could not be read made it from the request, and may have mixed in a secret. */
  derived?: boolean;
  /** A constant that is no ordinary word. */
  keyLike?: boolean;
  /** It is computed from nothing that a request or a caller gave. */
  ofOwnValues?: boolean;
  /** A label, a tag or a setting of eqtrace says that it is a secret. */
  declared?: boolean;
}

/**
 * What a mismatch leads to. It `denies` in so many words, as with status 401, or `refuses` by throwing or leaving, or the
 * result is returned as a `verdict`. With `none` it only saves, emits or filters, or it is the match that is refused.
 */
export const GATES = ['denies', 'refuses', 'verdict', 'open', 'none'] as const;
export type Gate = (typeof GATES)[number];

export const CLUES = [
  /** The enclosing function is named like `verify` or `authenticate`. */
  'in-verifier',
  /** The file speaks of passwords, secrets or authorization. */
  'about-authentication',
  /** Both operands are the same field of two objects. */
  'same-field',
  /** Both operands are taken from one value, or from one parameter. */
  'one-origin',
  /** One operand was used to look up the record that the other is a field of. */
  'own-record',
  /** Both operands are digests or MACs that the program has computed. */
  'hashed-alike',
] as const;
export type Clue = (typeof CLUES)[number];

/** The ways in which a check can accept a wrong guess, or throw on one, by its shape alone. */
export const FLAWS = [
  'result-dropped',
  'not-awaited',
  'self-compared',
  /** The operands are padded or cut to one size, and their lengths are not compared. */
  'fixed-size',
  /** A loop runs over the left or the right operand only, and their lengths are not compared. */
  'over-left-only',
  'over-right-only',
  /** The left operand is a text that the right one is sought in, so any part of it matches. */
  'left-is-searched',
  /** It refuses only if the lengths are equal. */
  'skipped-on-length',
  /** Nothing makes sure that the secret is set, and it is put in a template. */
  'unset-in-template',
  /** Nothing makes sure that either side is set. */
  'both-may-be-unset',
  'throws-on-length',
  'throws-on-multibyte',
] as const;
export type Flaw = (typeof FLAWS)[number];

export interface Reading {
  operands: [Read, Read];
  gate: Gate;
  clues: Clue[];
  flaws: Flaw[];
}
