/** The exemptions that hold whichever side is the secret, and whatever shows it to be one. */
import type { Circumstance, Comparison, Operand } from '../../model/events.js';
import { evidenceFor, isSetting } from '../evidence.js';
import type { Exemption } from './exemption.js';

/** A password and its confirmation, outside any request. In one, it is known whether both are its fields. */
function isRepetition({ operands, site }: Comparison): boolean {
  const hints = operands.map(({ nameHint }) => nameHint);
  const isChosen = (operand: Operand): boolean =>
    !operand.presented &&
    evidenceFor(operand).every((each) => isSetting(each) && (site.package ?? each.secret.kind !== 'declared'));
  return hints.includes('confirmation') && hints.includes('credential') && operands.every(isChosen);
}

function given(id: Circumstance, reason: string): Exemption<Comparison> {
  return { id, when: ({ circumstances }) => circumstances.includes(id), reason };
}

export const OUTRIGHT: Exemption<Comparison>[] = [
  { id: 'constant-time', when: ({ method }) => method === 'constant-time', reason: 'it runs in constant time' },
  {
    id: 'bcrypt',
    when: ({ operands }) => operands.some(({ bcrypt }) => bcrypt),
    reason: 'one side is a bcrypt digest',
  },
  { id: 'repetition', when: isRepetition, reason: 'it checks a value against its repetition' },
  given('assertion', 'it is an assertion in a test'),
  given('guarded', 'a constant-time check of the same pair had passed'),
  given('both-hashed', 'both sides were hashed first'),
  given('same-request', 'both sides are fields of one request'),
  given('self-derived', 'it compares a value with a form of itself'),
];
