import type { Comparison, SourceCheck } from '../model/events.js';
import { isOftenPublic } from '../model/patterns/index.js';
import { checkedAgainst, evidenceFor, secretReadAs } from './evidence.js';
import { CHECKED_VALUE } from './exemptions/checked-value.js';
import { IN_DEPENDENCY } from './exemptions/dependency.js';
import { clearanceIn } from './exemptions/exemption.js';
import { isDeclaredHere, NO_GUESS, NO_SECRET } from './exemptions/known-secret.js';
import { NO_CHECK } from './exemptions/no-check.js';
import { OUTRIGHT } from './exemptions/outright.js';
import { type KnownSides, type Sides, sidesOf } from './exemptions/sides.js';
import type { Clearance, Level, Objection, Rule } from './finding.js';
import { secretSideIn, secretSideOf } from './source-check.js';

/** One reason to think that a side is a secret. */
interface Suspicion {
  secret: Objection['secret'];
  secretSide: 0 | 1;
  level: Level;
  clearance?: Clearance;
}

const GRAVEST_FIRST: Level[] = ['error', 'warning', 'note'];

/** A library's general helper returns a verdict on whatever it is given, so that alone is no gate. */
function isPresentedAtGate({ other, isGate, named, inProject, comparison }: Sides): boolean {
  return other.presented !== undefined && isGate && (inProject || named || comparison.reading?.gate !== 'verdict');
}

/** Of another recorder's file, nothing but the values can be known. */
function lacksGuess({ origin, suspect, other, otherRead, comparison: { site, reading } }: KnownSides): boolean {
  if (origin !== 'pattern' || !isOftenPublic(suspect.pattern?.id ?? '') || site.code === undefined) return false;
  return !other.presented && otherRead?.from !== 'request' && !(reading && secretSideOf(reading) !== undefined);
}

function ofKnownSecret(sides: KnownSides): Suspicion {
  const { secret, origin, suspect, other, inProject, side } = sides;
  const isSure = origin !== 'pattern' || !isOftenPublic(suspect.pattern?.id ?? '');
  const exemptions =
    isDeclaredHere(sides) && isSure
      ? NO_SECRET
      : [...NO_CHECK, ...NO_SECRET, ...(other.presented ? [] : [...NO_GUESS, ...(inProject ? [] : IN_DEPENDENCY)])];
  const level = secret.kind !== 'inferred' || isPresentedAtGate(sides) ? 'error' : 'warning';
  return {
    secret,
    secretSide: side,
    level: lacksGuess(sides) ? 'note' : level,
    clearance: clearanceIn(exemptions, sides),
  };
}

/** The strongest come first: what the run knew of a value, then what a request presented, then what the source shows. */
function* suspicions(comparison: Comparison): Generator<Suspicion> {
  const pairs = sidesOf(comparison);
  for (const sides of pairs) {
    for (const evidence of evidenceFor(sides.suspect)) yield ofKnownSecret({ ...sides, ...evidence });
  }
  const { site } = comparison;
  const shown = site.package || site.inTestFile ? undefined : secretSideIn(comparison);
  for (const sides of pairs) {
    const { side: secretSide, other, read } = sides;
    const level = isPresentedAtGate(sides) ? 'error' : 'warning';
    if (read && secretSide === shown) {
      yield { secret: secretReadAs(read), secretSide, level, clearance: clearanceIn(NO_CHECK, sides) };
    } else if (other.presented) {
      const clearance = clearanceIn([...NO_CHECK, ...CHECKED_VALUE], sides);
      yield { secret: checkedAgainst(other.presented), secretSide, level, clearance };
    }
  }
}

function objection({ secret, secretSide, level }: Suspicion, operator: string): Objection {
  const message = `A secret is compared with ${operator}, which stops at the first difference.`;
  return { level, remedy: 'constant-time', message, secret, secretSide };
}

function check(comparison: Comparison): Objection | Clearance | undefined {
  if (comparison.method === 'length') return undefined;
  const outright = clearanceIn(OUTRIGHT, comparison);
  if (outright) return outright;

  const all = [...suspicions(comparison)];
  const standing = all.filter(({ clearance }) => !clearance);
  const level = GRAVEST_FIRST.find((each) => standing.some((suspicion) => suspicion.level === each));
  const gravest = standing.filter((suspicion) => suspicion.level === level);
  const chosen = gravest.find(({ secret }) => secret.kind !== 'inferred') ?? gravest[0];
  if (!chosen) return all[0]?.clearance;
  return objection(comparison.site.inTestFile ? { ...chosen, level: 'note' } : chosen, comparison.operator);
}

function checkSource({ method, operator, reading, ran }: SourceCheck): Objection | undefined {
  const secretSide = ran && method !== 'constant-time' ? secretSideOf(reading) : undefined;
  if (secretSide === undefined) return undefined;
  return objection({ secret: secretReadAs(reading.operands[secretSide]), secretSide, level: 'warning' }, operator);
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
  checkSource,
};
