import type { Comparison, Operand } from '../model/events.js';
import { secretAmong } from './evidence.js';
import type { Objection, Rule } from './finding.js';

function hasPublicLength({ secret, pattern, bcrypt, nameHint }: Operand): boolean {
  return secret?.fixedLength === true || pattern !== undefined || bcrypt === true || nameHint === 'signature';
}

function check({ method, operands, circumstances }: Comparison): Objection | undefined {
  const threw = circumstances.includes('threw-on-length');
  if ((method !== 'length' && !threw) || operands.some(hasPublicLength)) return undefined;
  const secret = secretAmong(operands);
  if (!secret) return undefined;
  const message = threw
    ? "timingSafeEqual threw on unequal lengths, which tells whether a guess has the secret's length."
    : "The lengths are compared first, which tells whether a guess has the secret's length.";
  return { level: 'note', remedy: 'hide-length', message, secret };
}

export const lengthLeak: Rule = {
  id: 'length-leak',
  aliases: [],
  level: 'note',
  summary: "A constant-time check gives away the secret's length",
  description:
    'A check that returns early or throws when the lengths differ lets an attacker learn the length of a secret ' +
    'that has no fixed one, such as a password.',
  fix: 'use safeEqual from eqtrace/compare, which does not return early on unequal lengths',
  check,
};
