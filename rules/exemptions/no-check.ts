/** The exemptions for when the run or the source shows that there is no guess, or no gate. A declared secret has none. */
import type { Clue } from '../../model/reading.js';
import type { Exemption } from './exemption.js';
import type { Sides } from './sides.js';

function hasClue(clue: Clue): (sides: Sides) => boolean {
  return ({ comparison }) => comparison.reading?.clues.includes(clue) === true;
}

function isFromOneCaller({ read, otherRead }: Sides): boolean {
  return (
    [read, otherRead].every((each) => each?.from === 'request' && !each.derived) && read?.cookie === otherRead?.cookie
  );
}

export const NO_CHECK: Exemption<Sides>[] = [
  {
    id: 'already-verified',
    when: ({ comparison }) => comparison.circumstances.includes('already-verified'),
    reason: 'the guess had already passed a constant-time check',
  },
  {
    id: 'own-record',
    when: hasClue('own-record'),
    reason: 'the guess had already selected the record that it is compared with',
  },
  { id: 'one-caller', when: isFromOneCaller, reason: 'both sides come from the caller' },
  {
    id: 'both-settings',
    when: ({ read, otherRead }) => read?.from === 'environment' && otherRead?.from === 'environment',
    reason: "both sides are the program's own values",
  },
  {
    id: 'no-gate',
    when: ({ comparison }) =>
      comparison.reading?.gate === 'none' || comparison.circumstances.includes('no-gate-in-caller'),
    reason: 'a mismatch is not refused, so the result guards nothing',
  },
];
