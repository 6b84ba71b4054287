/** The parts of source text that could hold a secret. */
import jsTokens, { type JSXToken, type Token } from 'js-tokens';
import type { Range } from './source.js';

export interface Piece extends Range {
  /** A `name` may be a key in a table of keys. */
  kind: 'literal' | 'comment' | 'name';
  /** Where it starts, with its quote. */
  opening: number;
}

/** How many characters of a token are its quotes, at its start and at its end. */
const QUOTES: Partial<Record<(Token | JSXToken)['type'], [number, number]>> = {
  StringLiteral: [1, 1],
  JSXString: [1, 1],
  NoSubstitutionTemplate: [1, 1],
  TemplateHead: [1, 2],
  TemplateMiddle: [1, 2],
  TemplateTail: [1, 1],
  RegularExpressionLiteral: [1, 1],
  NumericLiteral: [0, 0],
  JSXText: [0, 0],
};

/** The text starts at the offset `from` in its file. */
export function findPieces(text: string, from: number, jsx: boolean): Piece[] {
  const pieces: Piece[] = [];
  let offset = from;
  for (const { type, value } of jsTokens(text, { jsx: jsx as true })) {
    const [start, end] = [offset, (offset += value.length)];
    const quotes = QUOTES[type];
    if (type.endsWith('Comment')) pieces.push({ kind: 'comment', start, end, opening: start });
    if (type === 'IdentifierName' && value.length >= 8 && /\d/.test(value))
      pieces.push({ kind: 'name', start, end, opening: start });
    if (!quotes || (type === 'NumericLiteral' && !/^\d{4,}$/.test(value))) continue;
    const closing = type === 'RegularExpressionLiteral' ? value.length - value.lastIndexOf('/') : quotes[1];
    if (end - closing > start + quotes[0])
      pieces.push({ kind: 'literal', start: start + quotes[0], end: end - closing, opening: start });
  }
  return pieces;
}
