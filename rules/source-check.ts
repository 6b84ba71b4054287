/**
 * Whether the source alone shows a check: a secret, a guess, and a gate. Each answer has a weight, and they must add up.
 * So a vague name counts when the other answers agree, and never alone.
 */
import type { Comparison } from '../model/events.js';
import type { Clue, Gate, NameStrength, Read, ReadFrom, Reading } from '../model/reading.js';

const NEEDED = 5;
const SURE = 4;
const NAME_WEIGHTS: Record<NameStrength, number> = { secret: 3, vague: 2, faint: 1, public: 0, other: 0 };
const GATE_WEIGHTS: Record<Gate, number> = { denies: 2, refuses: 1, verdict: 1, open: 0, none: -Infinity };

const NO_GUESS: Clue[] = ['own-record', 'one-origin', 'hashed-alike'];

const weightOfName = ({ name }: Read): number => (name ? NAME_WEIGHTS[name] : 0);

/** Zero if the source does not show this side to be a secret. */
function weightOfSecret(secret: Read, guess: Read, { gate }: Reading): number {
  const { from, name, role } = secret;
  if (secret.declared && from !== 'request') return SURE;
  if (name === 'public' || from === 'digest' || (from === 'request' && (!secret.cookie || guess.cookie))) return 0;
  if (from === 'computed') return SURE;
  if (from === 'environment' && name === 'secret') return SURE;
  if (from === 'constant') {
    const isMeant = secret.keyLike || (name === 'secret' && guess.from === 'request');
    const weight =
      isMeant && weightOfName(guess) >= NAME_WEIGHTS.vague ? Math.max(weightOfName(secret), weightOfName(guess)) : 0;
    // A list of weak passwords is made of constants too, so one with no name needs a gate.
    return name === 'secret'
      ? weight
      : Math.min(weight, guess.from === 'request' ? NAME_WEIGHTS.vague : NAME_WEIGHTS.faint);
  }
  // `password === user.email` is no check, and neither is `user.password === email`.
  if (name === 'other' || (guess.name === 'other' && guess.from !== 'request')) return 0;
  const byName = Math.max(
    weightOfName(secret),
    name === undefined && guess.name === 'faint' && gate !== 'denies' ? 0 : weightOfName(guess),
  );
  const isKeptForThis =
    role === 'expected' ||
    from === 'random' ||
    from === 'environment' ||
    (from === 'setting' && guess.from === 'request');
  return byName > 0 && byName < NAME_WEIGHTS.secret && isKeptForThis ? byName + 1 : byName;
}

/** Nothing if the source shows that this side is no guess. */
function weightOfGuess(guess: Read, secret: Read, { clues, gate }: Reading): number | undefined {
  if (guess.from === 'constant' || guess.name === 'public' || guess.role === 'repeated') return undefined;
  if (secret.ofOwnValues && guess.from === 'stored' && weightOfName(guess) === 0) return undefined;
  // The guess went into the computation, and what it is held against may come from anywhere.
  if (secret.from === 'computed') return guess.from === 'request' ? 2 : 1;
  if (secret.role === 'repeated' || secret.role === 'given') return undefined;
  if (guess.from === 'request') return guess.name === 'other' ? 1 : 2;
  if ([guess.role, secret.role].includes('changing') || guess.role === 'expected') return undefined;
  // As in `a.apiKey === b.apiKey`. A record that was looked up is not one of two equals.
  if (clues.includes('same-field') && gate !== 'denies' && !(secret.from === 'stored' && gate === 'refuses'))
    return undefined;
  if (guess.from === 'parameter' || guess.role === 'given') return guess.from === 'digest' ? undefined : 1;
  return guess.from === 'unknown' || (guess.from === 'stored' && secret.role === 'expected') ? 0 : undefined;
}

function weigh(reading: Reading, secretSide: 0 | 1): number {
  const { operands, gate, clues } = reading;
  const [secret, guess] = [operands[secretSide], operands[1 - secretSide] as Read];
  const [ofSecret, ofGuess] = [weightOfSecret(secret, guess, reading), weightOfGuess(guess, secret, reading)];
  if (ofSecret === 0 || ofGuess === undefined) return 0;
  const isByVagueName = ofSecret < SURE && ![secret.name, guess.name].includes('secret');
  // Parsers have tokens, and compilers have signatures.
  if (isByVagueName && guess.from !== 'request' && !clues.includes('about-authentication')) return 0;
  return ofSecret + ofGuess + GATE_WEIGHTS[gate] + (clues.includes('in-verifier') && gate !== 'open' ? 1 : 0);
}

const OWNNESS: ReadFrom[] = [
  'request',
  'parameter',
  'unknown',
  'digest',
  'stored',
  'setting',
  'random',
  'environment',
  'constant',
  'computed',
];

/** The side that is more the program's own, if the source tells them apart. */
export function ownSideOf({ operands }: Reading): 0 | 1 | undefined {
  const [left, right] = operands.map(
    ({ from, role, cookie, derived }) =>
      OWNNESS.indexOf(from) +
      (role === 'expected' ? 1.5 : role === 'given' ? -1.5 : 0) +
      (cookie ? 0.5 : derived ? 0.25 : 0),
  ) as [number, number];
  return left === right ? undefined : left > right ? 0 : 1;
}

/** The secret's side, if the source shows a check. */
export function secretSideOf(reading: Reading): 0 | 1 | undefined {
  if (reading.clues.some((clue) => NO_GUESS.includes(clue))) return undefined;
  const own = ownSideOf(reading) ?? 0;
  return ([own, own === 0 ? 1 : 0] as const).find((side) => weigh(reading, side) >= NEEDED);
}

/** The same, with the run's answer added: a request presented what the source could only trace to a parameter or a call. */
export function secretSideIn({ reading, operands }: Comparison): 0 | 1 | undefined {
  if (!reading) return undefined;
  const reads = reading.operands.map((read, index): Read => {
    const isSent = operands[index]?.presented !== undefined && (read.from === 'parameter' || read.from === 'unknown');
    return isSent && !operands[1 - index]?.presented
      ? { ...read, from: 'request', name: read.name === 'faint' ? 'vague' : read.name }
      : read;
  });
  return secretSideOf(reading) ?? secretSideOf({ ...reading, operands: reads as [Read, Read] });
}
