/** What makes an operand a secret, in the form that every rule reasons about. */
import type { Operand, Part } from '../model/events.js';
import { type Origin, ORIGINS } from '../model/origins.js';
import type { Read } from '../model/reading.js';
import type { Objection } from './finding.js';

export interface Evidence {
  secret: Objection['secret'];
  origin: Origin | 'pattern';
  part: Part;
  fresh: boolean;
}

/** An operand can be a secret twice over: a signed JWT holds an HMAC and matches a pattern. */
export function evidenceFor({ secret, pattern }: Operand): Evidence[] {
  const evidence: Evidence[] = [];
  if (secret) {
    const { origin, description, place, part, fresh = false } = secret;
    evidence.push({
      secret: { kind: ORIGINS[origin].kind, description, ...(place && { place }) },
      origin,
      part,
      fresh,
    });
  }
  if (pattern) {
    const { description, part } = pattern;
    evidence.push({ secret: { kind: 'declared', description }, origin: 'pattern', part, fresh: false });
  }
  return evidence;
}

/** The secret behind an operand that is one only because a credential is checked against it. */
export function checkedAgainst(presented: string): Objection['secret'] {
  return { kind: 'inferred', description: `the value that ${presented} is checked against` };
}

/** The best account of the secret in a comparison, for the rules that take it for granted that there is one. */
export function secretAmong(operands: Operand[]): Objection['secret'] | undefined {
  const presented = operands.find((operand) => operand.presented)?.presented;
  return operands.flatMap(evidenceFor)[0]?.secret ?? (presented === undefined ? undefined : checkedAgainst(presented));
}

export function hasCredentialName({ nameHint }: Operand): boolean {
  return nameHint === 'credential' || nameHint === 'signature';
}

/** Set once and handed around, so that libraries meet copies of it. The other secrets are computed for a check. */
export function isSetting({ origin }: Evidence): boolean {
  return origin === 'pattern' || ORIGINS[origin].isSetting === true;
}

export function secretReadAs({ description, place }: Read): Objection['secret'] {
  return { kind: 'inferred', description, ...(place && { place }) };
}
