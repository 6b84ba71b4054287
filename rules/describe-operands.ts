import type { Comparison, Operand, Part } from '../model/events.js';
import type { Gate, Read } from '../model/reading.js';
import { evidenceFor } from './evidence.js';
import type { Finding, Objection } from './finding.js';

const PART_PHRASES: Record<Part, string> = {
  whole: '',
  cut: 'part of ',
  joined: 'text that holds ',
  embedded: 'text that holds ',
};

function describeSecret(operand: Operand, { description, place }: Objection['secret']): string {
  const evidence = evidenceFor(operand).find(({ secret }) => secret.description === description);
  const verb = evidence?.secret.kind === 'declared' ? 'from' : 'computed at';
  const where = place ? `, ${verb} ${place.file}:${place.line}` : '';
  return `${PART_PHRASES[evidence?.part ?? 'whole']}${description}${where}`;
}

function describeGuess(
  { presented, literal, type }: Operand,
  read: Read | undefined,
  isMismatch: boolean | undefined,
): string {
  if (presented) return `presented in ${presented}`;
  if (literal) return 'a literal in the source';
  if (read?.from === 'request') return `read from ${read.description}`;
  if (read?.from === 'parameter') return `passed in as ${read.description}`;
  if (isMismatch === undefined) return read?.description ?? 'another value';
  if (!isMismatch) return 'the same value';
  return type === 'string' ? 'another string' : 'other bytes';
}

function holdingSide({ operands: [left, right] }: Comparison, { secret }: Objection): 0 | 1 {
  const holds = (operand: Operand): boolean =>
    evidenceFor(operand).some((evidence) => evidence.secret.description === secret.description);
  return (holds(left) === holds(right) ? !left.presented || Boolean(right.presented) : holds(left)) ? 0 : 1;
}

/** Says what each side held, the secret's side first. `isMismatch` is absent if no values were seen. */
export function describeOperands(
  comparison: Comparison,
  objection: Objection,
  isMismatch: boolean | undefined,
): Finding['operands'] {
  const side = objection.secretSide ?? holdingSide(comparison, objection);
  const [suspect, guess] = [comparison.operands[side], comparison.operands[1 - side] as Operand];
  const entry = ({ code, type }: Operand, description: string): Finding['operands'][number] => ({
    ...(code !== undefined && { code }),
    type,
    description,
  });
  return [
    entry(suspect, describeSecret(suspect, objection.secret)),
    entry(guess, describeGuess(guess, comparison.reading?.operands[1 - side], isMismatch)),
  ];
}

export const GATE_PHRASES: Record<Gate, string> = {
  denies: 'a mismatch is denied',
  refuses: 'a mismatch throws or stops the work',
  verdict: 'it is returned as the verdict',
  open: 'the source does not show what it decides',
  none: 'a mismatch is not refused',
};
