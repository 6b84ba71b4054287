import type { Circumstance, Comparison, Operand, SourceCheck } from '../model/events.js';
import type { Flaw, Reading } from '../model/reading.js';
import { secretAmong, secretReadAs } from './evidence.js';
import type { Objection, Rule } from './finding.js';
import { ownSideOf, secretSideOf } from './source-check.js';

type Fault = Pick<Objection, 'level' | 'remedy' | 'message'>;

const ONE_LENGTH: Fault = {
  level: 'note',
  remedy: 'replace-check',
  message: 'The loop runs over one side only and the lengths are not compared, so a part of the secret can pass.',
};

const FLAW_FAULTS: Record<Flaw, Fault> = {
  'result-dropped': {
    level: 'warning',
    remedy: 'use-result',
    message: 'The result of the check is dropped, so a wrong guess passes.',
  },
  'not-awaited': {
    level: 'warning',
    remedy: 'await-result',
    message: 'The check gives a promise that is not awaited. A promise counts as true, so a wrong guess passes.',
  },
  'self-compared': {
    level: 'warning',
    remedy: 'compare-other',
    message: 'A value is compared with itself, so a wrong guess passes.',
  },
  'fixed-size': {
    level: 'note',
    remedy: 'replace-check',
    message: 'The values are padded or cut to one size and their lengths are not compared, so a wrong guess can pass.',
  },
  'over-left-only': ONE_LENGTH,
  'over-right-only': ONE_LENGTH,
  'left-is-searched': {
    level: 'note',
    remedy: 'replace-check',
    message: 'The guess is sought in the secret, so any part of the secret passes, even an empty one.',
  },
  'skipped-on-length': {
    level: 'note',
    remedy: 'replace-check',
    message: 'The check is made only if the lengths are equal, so a guess of another length passes.',
  },
  'unset-in-template': {
    level: 'note',
    remedy: 'require-secret',
    message: 'Nothing makes sure that the secret is set. If it is not, a guess that holds the word "undefined" passes.',
  },
  'both-may-be-unset': {
    level: 'note',
    remedy: 'require-secret',
    message: 'Nothing makes sure that the secret is set. If it is not, a request with no credential passes.',
  },
  'throws-on-length': {
    level: 'note',
    remedy: 'replace-check',
    message: 'timingSafeEqual throws on a guess of another length, and nothing turns that into a refusal.',
  },
  'throws-on-multibyte': {
    level: 'note',
    remedy: 'replace-check',
    message:
      'The lengths of the strings are compared, not those of their bytes, so timingSafeEqual throws on a multibyte guess.',
  },
};

const SEEN_FAULTS: [Circumstance, Fault][] = [
  [
    'accepted-different',
    { level: 'warning', remedy: 'replace-check', message: 'The check accepted two different values in this run.' },
  ],
  [
    'secret-unset',
    {
      level: 'warning',
      remedy: 'require-secret',
      message: 'The check ran while its secret was unset, so a missing credential or the word "undefined" passes.',
    },
  ],
];

function objection(fault: Fault, reading: Reading, operands: Operand[] = []): Objection {
  const secretSide = ownSideOf(reading) ?? 0;
  return { ...fault, secret: secretAmong(operands) ?? secretReadAs(reading.operands[secretSide]), secretSide };
}

function check({ circumstances, reading, operands, site }: Comparison): Objection | undefined {
  if (!reading || site.inTestFile) return undefined;
  const threw = circumstances.includes('threw-on-length') && reading.flaws.find((flaw) => flaw.startsWith('throws'));
  const fault = SEEN_FAULTS.find(([seen]) => circumstances.includes(seen))?.[1] ?? (threw && FLAW_FAULTS[threw]);
  return fault ? objection(fault, reading, operands) : undefined;
}

function checkSource({ reading, method }: SourceCheck): Objection | undefined {
  const flaw = reading.flaws.find((each) => {
    // Values that the program made itself have the length that it expects.
    if (each.startsWith('throws')) return reading.operands.some(({ from }) => from === 'request');
    if (each === 'left-is-searched') return secretSideOf(reading) === 0;
    // A variable-time check is reported in any case, and its fix refuses a secret that is unset.
    return method === 'constant-time' || each === 'self-compared';
  });
  return flaw && objection(FLAW_FAULTS[flaw], reading);
}

export const brokenCompare: Rule = {
  id: 'broken-compare',
  aliases: [],
  level: 'warning',
  summary: 'A check accepts a wrong guess, or throws on one',
  description:
    'A constant-time check that pads, drops its result or runs with no secret lets a wrong guess in, which is worse ' +
    'than the timing leak that it was meant to mend.',
  fix: 'refuse unless the secret is set and a constant-time check of the whole of both values is true',
  fixByRemedy: {
    'use-result': 'refuse when the check gives false',
    'await-result': 'await the check',
    'compare-other': 'compare the guess with the secret',
    'require-secret': 'refuse every guess while the secret is unset',
    'replace-check': 'give the whole of both values to a constant-time check that takes any two lengths',
  },
  check,
  checkSource,
};
