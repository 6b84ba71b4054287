import { unescape } from 'node:querystring';
import { isReadable, maskTerms } from '../../analysis/excerpt/prose.js';
import type { Detectors } from './operands.js';

interface Span {
  start: number;
  end: number;
}

/** A run of this many characters in common counts as a part of a value. */
const SHARED_RUN = 6;
const MAX_NAME_LENGTH = 500;
const MASK = '***';
/** A shorter value turns up in decoded text by chance. */
const MIN_DECODED = 4;
const WORD = /[\w%+/.!~*-]{6,}(?:=+(?![\w%]))?/g;

/** A parameterised test is often named after its input, which the recording may not hold. So only words are shown. */
export function maskTestName(name: string, values: Iterable<string>, detectors: Detectors): string {
  return maskTerms(maskName(name, values, detectors), (term) => term.split(MASK).every(isReadable), MASK);
}

/** Hides what a name shares with secrets and guesses. */
export function maskName(fullName: string, values: Iterable<string>, detectors: Detectors): string {
  const name = fullName.slice(0, MAX_NAME_LENGTH);
  const hidden = new Array<boolean>(name.length).fill(false);
  const hide = ({ start, end }: Span): unknown => hidden.fill(true, start, end);
  const decoded = decodedWordsOf(name);

  const spans = new Map<string, Span[]>();
  const note = (run: string, span: Span): unknown => spans.set(run, [...(spans.get(run) ?? []), span]);
  runsOf(name).forEach((run, start) => note(run, { start, end: start + SHARED_RUN }));
  for (const word of decoded) for (const run of runsOf(word.text)) note(run, word);

  for (const value of values) {
    if (value.length < SHARED_RUN) hideWord(name, value, hidden);
    if (value.length >= MIN_DECODED && value.length < SHARED_RUN)
      decoded.filter(({ text }) => text.includes(value)).forEach(hide);
    for (const run of spellings(value).flatMap(runsOf)) {
      spans.get(run)?.forEach(hide);
      spans.delete(run);
    }
  }

  decoded.filter(({ text }) => detectors.matchPattern(text)).forEach(hide);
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
  return [value, ...encoded];
}

function runsOf(text: string): string[] {
  const starts = { length: text.length - SHARED_RUN + 1 };
  return Array.from(starts, (_, start) => text.slice(start, start + SHARED_RUN).toLowerCase());
}

/** A value that was encoded along with other text, as in `Basic dXNlcjpwYXNz`, shows in none of its own spellings. */
function decodedWordsOf(name: string): (Span & { text: string })[] {
  return [...name.matchAll(WORD)].flatMap(({ 0: word, index: start }) => {
    const plain = unescape(word.replaceAll('+', ' '));
    const texts = (['base64', 'hex'] as const).map((encoding) => Buffer.from(unescape(word), encoding).toString());
    return [...texts, ...(plain === word ? [] : [plain])].map((text) => ({ text, start, end: start + word.length }));
  });
}

/** A short value is hidden only where it stands alone. Inside other words it is there by chance. */
function hideWord(name: string, word: string, hidden: boolean[]): void {
  for (let start = name.indexOf(word); start !== -1; start = name.indexOf(word, start + 1)) {
    const end = start + word.length;
    if (!/[a-z\d]/i.test(`${name[start - 1] ?? ''}${name[end] ?? ''}`)) hidden.fill(true, start, end);
  }
}
