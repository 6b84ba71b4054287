/** The parts of source text that could hold a secret. */
import jsTokens, { type JSXToken, type Token } from 'js-tokens';
import type { Range } from './source.js';

export interface Piece extends Range {
  /** A `name` has digits in it, and a `key` starts an entry of a table: either may be a key in a table of keys. */
  kind: 'literal' | 'comment' | 'name' | 'key' | 'numbers';
  /** Where it starts, with its quote. */
  opening: number;
}

type TokenType = (Token | JSXToken)['type'];

/** How many characters of a token are its quotes, at its start and at its end. */
const QUOTES: Partial<Record<TokenType, [number, number]>> = {
  StringLiteral: [1, 1],
  JSXString: [1, 1],
  NoSubstitutionTemplate: [1, 1],
  TemplateHead: [1, 2],
  TemplateMiddle: [1, 2],
  TemplateTail: [1, 1],
  RegularExpressionLiteral: [1, 1],
  JSXText: [0, 0],
};
const MIN_NAME = 8;
/** A length, an index, a status or a mask. */
const SMALL_NUMBER = /^(?:\d{1,3}|\d?\.\d{1,2}|\de\d|\d{1,2}n|0x(?:0?[0f]|[7f]f|[8f]0))$/i;
/** So many numbers in a row may be the bytes of a key, or the digits of a code. */
const MIN_LIST = 4;
const LIST_SIGNS = new Set([',', '-', ':']);
const SETS_ELEMENT = /\] ?= ?$/;

/** Numbers that follow each other, with nothing between them but commas and comments. */
class NumberList {
  #numbers: (Range & { isSmall: boolean; followsComment: boolean })[] = [];
  #hasComment = false;

  add(start: number, end: number, isSmall: boolean): void {
    this.#numbers.push({ start, end, isSmall, followsComment: this.#hasComment });
    this.#hasComment = false;
  }

  passComment(): void {
    this.#hasComment = true;
  }

  /** A long list is one piece, or one between each two comments. */
  endInto(pieces: Piece[]): void {
    if (this.#numbers.length === 0) return;
    const isLong = this.#numbers.length >= MIN_LIST;
    let open: Piece | undefined;
    for (const { start, end, isSmall, followsComment } of this.#numbers) {
      if (isLong && open && !followsComment) open.end = end;
      else if (isLong || !isSmall) pieces.push((open = { kind: 'numbers', start, end, opening: start }));
    }
    this.#numbers = [];
  }
}

/** The text starts at the offset `from` in its file. */
export function findPieces(text: string, from: number, jsx: boolean): Piece[] {
  const pieces: Piece[] = [];
  const list = new NumberList();
  let offset = from;
  for (const { type, value } of jsTokens(text, { jsx: jsx as true })) {
    const [start, end] = [offset, (offset += value.length)];
    const add = (kind: Piece['kind'], before = 0, after = 0): unknown =>
      pieces.push({ kind, start: start + before, end: end - after, opening: start });
    if (type === 'WhiteSpace' || type === 'LineTerminatorSequence') continue;
    if (type === 'NumericLiteral') {
      const isElement = value.length > 1 && SETS_ELEMENT.test(text.slice(Math.max(0, start - from - 4), start - from));
      list.add(start, end, SMALL_NUMBER.test(value) && !isElement);
    } else if (type.endsWith('Comment')) {
      list.passComment();
      add('comment');
    } else if (!LIST_SIGNS.has(value)) {
      list.endInto(pieces);
    }
    if (type === 'IdentifierName' && value.length >= MIN_NAME && /\d/.test(value)) add('name');
    else if (type === 'IdentifierName' && text[end - from] === ':' && /\d\d|[A-Z].*[A-Z].*[A-Z]/.test(value))
      add('key');
    const quotes = QUOTES[type];
    if (!quotes) continue;
    const closing = type === 'RegularExpressionLiteral' ? value.length - value.lastIndexOf('/') : quotes[1];
    if (end - closing > start + quotes[0]) add('literal', quotes[0], closing);
  }
  list.endInto(pieces);
  return pieces.sort((a, b) => a.start - b.start);
}
