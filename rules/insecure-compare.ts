import type { Circumstance, Comparison, Operand } from '../model/events.js';
import { checkedAgainst, evidenceFor } from './evidence.js';
import type { Clearance, Objection, Rule } from './finding.js';
import { excuseCheckedValue } from './insecure-compare/checked-value.js';
import { excuseKnownSecret, isSetting } from './insecure-compare/known-secret.js';
import { sidesOf } from './insecure-compare/sides.js';

const HARMLESS: [Circumstance, string][] = [
  ['assertion', 'it is an assertion in a test'],
  ['guarded', 'a constant-time check of the same pair had passed'],
  ['both-hashed', 'both sides were hashed first'],
  ['same-request', 'both sides are fields of one request'],
  ['self-derived', 'it compares a value with a form of itself'],
];

/** A password and its confirmation, outside any request. In one, it is known whether both are its fields. */
function isRepetition(operands: Operand[]): boolean {
  const hints = operands.map(({ nameHint }) => nameHint);
  const isChosen = (operand: Operand): boolean => !operand.presented && evidenceFor(operand).every(isSetting);
  return hints.includes('confirmation') && hints.includes('credential') && operands.every(isChosen);
}

function excuseOutright({ method, operands, circumstances }: Comparison): string | undefined {
  if (method === 'constant-time') return 'it runs in constant time';
  if (operands.some((operand) => operand.bcrypt)) return 'one side is a bcrypt digest';
  if (isRepetition(operands)) return 'it checks a value against its repetition';
  return HARMLESS.find(([circumstance]) => circumstances.includes(circumstance))?.[1];
}

/** Every reason to think that a side is a secret, the strongest first, each with the excuse that it has, if any. */
function* suspicions(comparison: Comparison): Generator<{ secret: Objection['secret']; excuse?: string }> {
  const pairs = sidesOf(comparison);
  for (const sides of pairs) {
    for (const evidence of evidenceFor(sides.suspect)) {
      yield { secret: evidence.secret, excuse: excuseKnownSecret(evidence, sides) };
    }
  }
  for (const sides of pairs) {
    const { presented } = sides.other;
    if (presented) yield { secret: checkedAgainst(presented), excuse: excuseCheckedValue(sides) };
  }
}

function check(comparison: Comparison): Objection | Clearance | undefined {
  if (comparison.method === 'length') return undefined;
  const reason = excuseOutright(comparison);
  if (reason) return { reason };

  const all = [...suspicions(comparison)];
  const standing = all.filter(({ excuse }) => excuse === undefined).map(({ secret }) => secret);
  const secret = standing.find(({ kind }) => kind !== 'inferred') ?? standing[0];
  if (!secret) return all[0]?.excuse === undefined ? undefined : { reason: all[0].excuse };

  const level = secret.kind === 'inferred' ? 'warning' : 'error';
  return {
    level: comparison.site.inTestFile ? 'note' : level,
    message: `A secret is compared with ${comparison.operator}, which stops at the first difference.`,
    secret,
  };
}

export const insecureCompare: Rule = {
  id: 'insecure-compare',
  aliases: ['insecureCompare'],
  level: 'error',
  summary: 'A secret is compared in variable time',
  description:
    'A comparison that stops at the first difference takes longer the more of a guess is right, so its timing can ' +
    'give away a token, signature or password piece by piece.',
  fix: 'compare with crypto.timingSafeEqual, or safeEqual from eqtrace/compare',
  check,
};
