import type { Comparison, Operand, Part } from '../model/events.js';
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

function describeGuess({ presented, literal, type }: Operand, isMismatch: boolean): string {
  if (presented) return `presented in ${presented}`;
  if (literal) return 'a literal in the source';
  if (!isMismatch) return 'the same value';
  return type === 'string' ? 'another string' : 'other bytes';
}

/** Says what each side held, the secret's side first. */
export function describeOperands(
  comparison: Comparison,
  { secret }: Objection,
  isMismatch: boolean,
): Finding['operands'] {
  const [left, right] = comparison.operands;
  const holds = (operand: Operand): boolean =>
    evidenceFor(operand).some((evidence) => evidence.secret.description === secret.description);
  const isLeftSecret = holds(left) === holds(right) ? !left.presented || Boolean(right.presented) : holds(left);
  const [suspect, guess] = isLeftSecret ? [left, right] : [right, left];
  const entry = ({ code, type }: Operand, description: string): Finding['operands'][number] => ({
    ...(code !== undefined && { code }),
    type,
    description,
  });
  return [entry(suspect, describeSecret(suspect, secret)), entry(guess, describeGuess(guess, isMismatch))];
}
