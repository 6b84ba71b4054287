/** Takes the values that the run has met out of text. What is left must still be known to be safe: see analysis/excerpt. */
import { type KnownValues, MASK } from '../../analysis/excerpt/known-values.js';
import { isIdentifierLike, maskTerms } from '../../analysis/excerpt/prose.js';
import { looksLikeKey } from '../../model/values.js';
import { encode } from '../host/bytes.js';
import type { Value } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';

const WORD = /[^\s'"`,;()<>[\]{}]{4,}/g;
const MIN_HIDDEN = 4;
const MIN_PIECE = 8;

function isKnown(text: string): boolean {
  return (
    memory.find(text, 'secrets') !== undefined ||
    memory.findPattern(text) !== undefined ||
    (memory.presented.find(text) !== undefined && !isPlainWord(text))
  );
}

/** A guess such as "wrong" gives nothing away, and hiding it would garble the name of its test. */
function isPlainWord(text: string): boolean {
  return /^[a-z]{1,7}$/i.test(text);
}

function quotedSpellingsOf(text: string): string[] {
  const inDoubleQuotes = JSON.stringify(text).slice(1, -1);
  return [text, inDoubleQuotes, inDoubleQuotes.replaceAll('\\"', '"').replaceAll("'", "\\'")];
}

/** A quick test, by the start of a value up to any character that may have been escaped. */
export function mayBeNamedIn(name: string, text: string): boolean {
  return name.includes(/^[^"'\\\n\t]{0,8}/.exec(text)?.[0] ?? '');
}

export class Scrubber implements KnownValues {
  /** The operands, in each spelling, the longest first. */
  readonly values: string[];

  /** The operands are hidden even if nothing else is known of them. */
  constructor(operands: Value[]) {
    const spellings = operands.flatMap(({ text, isBytes }) =>
      isBytes ? [encode(text, 'utf8'), encode(text, 'hex'), encode(text, 'base64')] : [text],
    );
    this.values = spellings.filter((text) => text !== '').sort((a, b) => b.length - a.length);
  }

  /** Whether a literal is, holds, or is a piece of an operand or a secret. */
  touches(literal: string): boolean {
    const overlaps = (value: string): boolean =>
      value === literal ||
      (value.length >= MIN_HIDDEN && literal.includes(value)) ||
      (literal.length >= MIN_PIECE && value.includes(literal));
    return this.values.some(overlaps) || isKnown(literal);
  }

  readonly hide = (text: string): string => {
    let hidden = text;
    for (const value of this.values)
      if (value.length >= MIN_HIDDEN && !isPlainWord(value)) hidden = hidden.replaceAll(value, MASK);
    hidden = hidden.replace(WORD, (word) => (looksLikeKey(word) || isKnown(word) ? MASK : word));
    // A passphrase is more than one word.
    return memory.find(hidden, 'secrets') ? MASK : hidden;
  };

  /** For a caller's name, which may have been computed from any value as the program ran. */
  readonly hideInCallerName = (name: string): string => maskTerms(this.hide(name), isIdentifierLike, MASK);

  /** Runners escape the values that they put in a test's name, and cut long ones short. */
  hideInTestName(name: string): string {
    let hidden = name;
    for (const spelling of this.values.flatMap(quotedSpellingsOf)) {
      const start = spelling.length < MIN_PIECE ? -1 : hidden.indexOf(spelling.slice(0, MIN_PIECE));
      if (start < 0) continue;
      let end = start + MIN_PIECE;
      while (end < hidden.length && hidden[end] === spelling[end - start]) end++;
      const isWholeOrCut = end - start === spelling.length || /^(?:…|\.\.\.)/.test(hidden.slice(end));
      if (isWholeOrCut) hidden = hidden.replaceAll(hidden.slice(start, end), MASK);
    }
    return this.hide(hidden);
  }
}
