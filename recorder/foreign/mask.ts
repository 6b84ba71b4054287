import type { Detectors } from './operands.js';

/** A run of this many characters in common counts as a part of a value. */
const SHARED_RUN = 6;
const MAX_NAME_LENGTH = 500;
const MASK = '***';

/** Hides what a test's name shares with secrets and guesses. A parameterised test is often named after its input. */
export function maskName(fullName: string, values: Iterable<string>, detectors: Detectors): string {
  const name = fullName.slice(0, MAX_NAME_LENGTH);
  const hidden = new Array<boolean>(name.length).fill(false);

  const starts = new Map<string, number[]>();
  for (let start = 0; start + SHARED_RUN <= name.length; start++) {
    const run = name.slice(start, start + SHARED_RUN).toLowerCase();
    starts.set(run, [...(starts.get(run) ?? []), start]);
  }

  for (const value of values) {
    if (value.length < SHARED_RUN) hideWord(name, value, hidden);
    for (const spelling of spellings(value)) {
      for (let index = 0; index + SHARED_RUN <= spelling.length; index++) {
        const run = spelling.slice(index, index + SHARED_RUN);
        for (const start of starts.get(run) ?? []) hidden.fill(true, start, start + SHARED_RUN);
        starts.delete(run);
      }
    }
  }

  for (let offset = 0; offset < name.length;) {
    const match = detectors.matchPattern(fullName.slice(offset, 2 * MAX_NAME_LENGTH));
    if (!match) break;
    hidden.fill(true, offset + match.start, offset + match.end);
    offset += Math.max(match.end, 1);
  }
  return hidden.map((isHidden, index) => (isHidden ? (hidden[index - 1] ? '' : MASK) : name[index])).join('');
}

function spellings(value: string): string[] {
  const bytes = Buffer.from(value);
  const encoded = (['hex', 'base64', 'base64url'] as const).map((encoding) => bytes.toString(encoding));
  return [value, ...encoded].map((spelling) => spelling.toLowerCase());
}

/** A short value is hidden only where it stands alone. Inside other words it is there by chance. */
function hideWord(name: string, word: string, hidden: boolean[]): void {
  for (let start = name.indexOf(word); start !== -1; start = name.indexOf(word, start + 1)) {
    const end = start + word.length;
    if (!/[a-z\d]/i.test(`${name[start - 1] ?? ''}${name[end] ?? ''}`)) hidden.fill(true, start, end);
  }
}
