/** The parser is native code, which would crash the process, not throw, if it ran out of stack. This looks first. */
import { TextEncoder } from 'node:util';
import tokenize from 'js-tokens';

export const MAX_NESTING = 1000;
/** Each operator in `a + b + c` is one more level of the tree. */
export const MAX_CHAIN = 10_000;

const OPENS = 1;
const CLOSES = 2;
const LINKS = 3;
const ENDS = 4;
const ROLES = new Uint8Array(256);
for (const [characters, role] of [
  ['([{', OPENS],
  [')]}', CLOSES],
  ['+-*/%|&^<>=?.', LINKS],
  [',;', ENDS],
] as const) {
  for (const character of characters) ROLES[character.charCodeAt(0)] = role;
}

function excessIn(text: string): string | undefined {
  const outerChains: number[] = [];
  let chain = 0;
  // Bytes are several times quicker to go through than a long string is.
  const bytes = new TextEncoder().encode(text);
  const roles = ROLES;
  for (let index = 0, { length } = bytes; index < length; index++) {
    const role = roles[bytes[index] as number];
    if (role === 0) continue;
    if (role === ENDS) chain = outerChains.at(-1) ?? 0;
    else if (role === CLOSES) chain = outerChains.pop() ?? chain;
    else if (role === OPENS) outerChains.push(chain);
    else chain++;
    if (outerChains.length > MAX_NESTING) return `it is nested deeper than the limit of ${MAX_NESTING} levels`;
    if (chain > MAX_CHAIN) return `it has an expression over the limit of ${MAX_CHAIN} operators`;
  }
  return undefined;
}

/** The code's punctuation, one character for each mark, with the semicolons that line breaks stand for. */
function punctuationOf(source: string): string {
  const marks: string[] = [];
  let [endsOperand, isOnNewLine] = [false, false];
  for (const { type, value } of tokenize(source)) {
    isOnNewLine ||= type === 'LineTerminatorSequence';
    if (/Space|Line|Comment/.test(type)) continue;
    if (type === 'Punctuator') marks.push(value.charAt(0));
    else if (endsOperand && isOnNewLine) marks.push(';');
    [endsOperand, isOnNewLine] = [type !== 'Punctuator' || ROLES[value.charCodeAt(0)] === CLOSES, false];
  }
  return marks.join('');
}

/** Names the limit that the code is over. The quick first look also counts what is in strings and comments. */
export function excessOf(source: string): string | undefined {
  if (source.length <= MAX_NESTING) return undefined;
  return excessIn(source) && excessIn(punctuationOf(source));
}
