import type { Comparison } from '../model/events.js';
import { checkedAgainst, evidenceFor } from './evidence.js';
import { CHECKED_VALUE } from './exemptions/checked-value.js';
import { IN_DEPENDENCY } from './exemptions/dependency.js';
import { clearanceIn } from './exemptions/exemption.js';
import { NO_GUESS, NO_SECRET } from './exemptions/known-secret.js';
import { OUTRIGHT } from './exemptions/outright.js';
import { type KnownSides, sidesOf } from './exemptions/sides.js';
import type { Clearance, Objection, Rule } from './finding.js';

function clearKnownSecret(sides: KnownSides): Clearance | undefined {
  const { secret, part, other, inProject } = sides;
  const isDeclaredHere = secret.kind === 'declared' && inProject && part !== 'embedded';
  if (isDeclaredHere || other.presented) return clearanceIn(NO_SECRET, sides);
  return clearanceIn([...NO_SECRET, ...NO_GUESS, ...(inProject ? [] : IN_DEPENDENCY)], sides);
}

/** Every reason to think that a side is a secret, the strongest first, each with the exemption that it has, if any. */
function* suspicions(comparison: Comparison): Generator<{ secret: Objection['secret']; clearance?: Clearance }> {
  const pairs = sidesOf(comparison);
  for (const sides of pairs) {
    for (const evidence of evidenceFor(sides.suspect)) {
      yield { secret: evidence.secret, clearance: clearKnownSecret({ ...sides, ...evidence }) };
    }
  }
  for (const sides of pairs) {
    const { presented } = sides.other;
    if (presented) yield { secret: checkedAgainst(presented), clearance: clearanceIn(CHECKED_VALUE, sides) };
  }
}

function check(comparison: Comparison): Objection | Clearance | undefined {
  if (comparison.method === 'length') return undefined;
  const outright = clearanceIn(OUTRIGHT, comparison);
  if (outright) return outright;

  const all = [...suspicions(comparison)];
  const standing = all.filter(({ clearance }) => !clearance).map(({ secret }) => secret);
  const secret = standing.find(({ kind }) => kind !== 'inferred') ?? standing[0];
  if (!secret) return all[0]?.clearance;

  const level = secret.kind === 'inferred' ? 'warning' : 'error';
  return {
    level: comparison.site.inTestFile ? 'note' : level,
    remedy: 'constant-time',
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
  isSelfEvident: true,
  check,
};
