import type { Finding } from '../../rules/finding.js';
import { markedText } from '../excerpt.js';
import { type Call, parseCall } from './call.js';

/** What is known of the code to be fixed. */
export interface Subject {
  /** The two sides in the order of the source, which is also the order in which they are evaluated. */
  sides: [string, string];
  /** False if a side's code is unknown or clipped, and a placeholder stands for it. */
  exact: boolean;
  secretCode?: string;
  type: 'string' | 'bytes';
  /** Set if the comparison is a call on two values of one type. */
  call?: Call;
}

const CLIPPED = '…';

export function subjectOf({ site, operands }: Finding): Subject {
  const written = site.excerpt ? markedText(site.excerpt) : '';
  const [secretCode, guessCode] = operands.map(({ code }) => (code?.endsWith(CLIPPED) ? undefined : code));
  const type = operands.every((operand) => operand.type === 'bytes') ? 'bytes' : 'string';

  // Loose equality turns bytes into a string, and safeEqual takes only two of a kind.
  const side = (index: number, code: string): string => (operands[index]?.type === type ? code : `String(${code})`);
  const secret = side(0, secretCode ?? 'secret');
  const guess = side(1, guessCode ?? 'guess');
  const secretFirst = secretCode !== undefined && guessCode !== undefined && precedes(secretCode, guessCode, written);
  return {
    sides: secretFirst ? [secret, guess] : [guess, secret],
    exact: secretCode !== undefined && guessCode !== undefined,
    secretCode,
    type,
    call: operands.every((operand) => operand.type === type) ? parseCall(written) : undefined,
  };
}

/** One side's text may occur inside the other's, as in `user.token === token`, so the two must not overlap. */
function precedes(first: string, second: string, written: string): boolean {
  const [head, tail] = [written.indexOf(first), written.lastIndexOf(second)];
  return head !== -1 && tail >= head + first.length;
}
