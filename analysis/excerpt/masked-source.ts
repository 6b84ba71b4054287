/**
 * Source text as it may be shown. Any literal or comment near a comparison can hold a secret that no test ever used, so
 * only what is known to be something else is shown.
 */
import { looksLikeKey } from '../../model/values.js';
import { lastAtOrBelow, type Lines } from '../parse/lines.js';
import type { Piece } from '../parse/pieces.js';
import type { Range } from '../parse/source.js';
import { type KnownValues, MASK } from './known-values.js';
import { isIdentifierLike, isReadable, maskPhrase, maskTerms, termsOf } from './prose.js';
import { isMessage, isTechnical, LEAD, nameIn } from './safe-literals.js';
import { Wording } from './wording.js';

/** How much of a file is read from its start. Past this, reading starts at the comparison. */
export const MAX_LEXED = 2 ** 20;
/** A source map can lead to these. */
const HASH_COMMENTS = /\.coffee$/;
const MIN_CREDENTIAL = 4;
const COMPARED_BEFORE = /(?:[=!]=|\bcase)\s*$/;
const COMPARED_AFTER = /^.\s*[=!]=/;
const CREDENTIAL_WORD = /pass|pwd|token|secret|key|pin|sig|auth/i;
const GIVEN_TO_CREDENTIAL = /(?:pass|pwd|token|secret|key|pin)\w*['"]?\s*(?:[:=]|\|\||\?\?)\s*$/i;
/** Of each line of a comment, its marks and a word that eqtrace itself reads. The second group is the rest. */
const COMMENT_LINE =
  /^([ \t]*(?:\/\/+|\/\*+|\*(?!\/)|#!)?[ \t]*(?:@label (?:secret|string\.equals)\b|eqtrace-ignore\b:?)?[ \t]*)(.*?)([ \t]*\*\/)?$/gm;
/** Ids have always left these out. */
const LONG_INTEGER = /(?<![\w.]|e[+-])\d{4,}(?![\w.])/g;

/** Passed in, so that a tested process can answer from its cache without loading the tokenizer. */
export type PieceFinder = (text: string, from: number, jsx: boolean) => Piece[];

interface Lexed {
  pieces: Piece[];
  ends: number[];
  wording: Wording;
  /** The literals that the file compares with a credential or gives to one, whether or not a test has come by. */
  credentials?: string[];
}

const lexedFiles = new WeakMap<Lines, Lexed>();

export function mayHaveJsx(file: string): boolean {
  return !/\.[cm]?ts$/.test(file);
}

/** Makes CoffeeScript's comments into JavaScript's of the same length, so that the tokenizer finds them. */
function withSlashComments(text: string): string {
  return text
    .replace(/###[^#][^]*?###/g, (comment) => `/*${comment.slice(2, -2).replace(/[#*]/g, ' ')}*/`)
    .replace(/^((?:[^#'"\n]|'[^'\n]*'|"[^"\n]*")*)#./gm, '$1//');
}

function isCompared(text: string, { kind, opening, end }: Piece): boolean {
  const [before, after] = [text.slice(Math.max(0, opening - 8), opening), text.slice(end, end + 8)];
  return kind === 'literal' && (COMPARED_BEFORE.test(before) || COMPARED_AFTER.test(after));
}

function credentialsAmong(pieces: Piece[], text: string): string[] {
  const isCredential = (piece: Piece): boolean => {
    const [before, after] = [
      text.slice(Math.max(0, piece.opening - LEAD), piece.opening),
      text.slice(piece.end, piece.end + LEAD),
    ];
    return isCompared(text, piece) ? CREDENTIAL_WORD.test(`${before} ${after}`) : GIVEN_TO_CREDENTIAL.test(before);
  };
  return pieces
    .filter((piece) => piece.kind === 'literal' && piece.end - piece.start >= MIN_CREDENTIAL && isCredential(piece))
    .map(({ start, end }) => text.slice(start, end))
    .filter((literal) => !isTechnical(literal));
}

function masked(text: string): string {
  return text.replace(/\S.*/g, MASK);
}

/** Names such as `base64url2hex` mix digits in too, so one that does not start an entry of a table must have more. */
function isKeyAsName(name: string, next: string | undefined): boolean {
  return looksLikeKey(name) && (next === ':' || (name.match(/\d+/g)?.length ?? 0) >= 4);
}

export class MaskedSource {
  /** The first offset that can be shown. */
  readonly start: number;
  readonly #lexed: Lexed;

  constructor(
    readonly lines: Lines,
    file: string,
    readonly comparison: Range,
    readonly known: KnownValues,
    findPieces: PieceFinder,
  ) {
    const { text } = lines;
    const isLarge = text.length > MAX_LEXED;
    this.start = isLarge ? comparison.start : 0;
    let lexed = lexedFiles.get(lines);
    if (!lexed) {
      const part = isLarge ? text.slice(this.start, comparison.end + MAX_LEXED / 16) : text;
      const pieces = findPieces(
        HASH_COMMENTS.test(file) ? withSlashComments(part) : part,
        this.start,
        mayHaveJsx(file),
      );
      lexed = { pieces, ends: pieces.map(({ end }) => end), wording: new Wording(text, pieces, this.start) };
      if (!isLarge) lexedFiles.set(lines, lexed);
    }
    this.#lexed = lexed;
  }

  #withoutCredentials(prose: string): string {
    const credentials = (this.#lexed.credentials ??= credentialsAmong(this.#lexed.pieces, this.lines.text));
    return this.known.hide(credentials.reduce((rest, literal) => maskPhrase(rest, literal, MASK), prose));
  }

  /** One strange word may be part of a passphrase, so it takes the whole message with it. */
  #isPlainMessage(text: string): boolean {
    const sentence = text.replace(/\\[nt]|[<>/]|!(?=\s|$)|!\[CDATA/g, ' ');
    return termsOf(sentence).every(this.#lexed.wording.isPublic) && this.#withoutCredentials(text) === text;
  }

  #isSafeLiteral(piece: Piece, text: string): boolean {
    if (text.trim().length <= 2 && !/[a-z\d\x80-\uffff]/i.test(text)) return true;
    const lead = this.lines.text.slice(Math.max(this.start, piece.opening - LEAD), piece.opening);
    const name = nameIn(text, lead, isCompared(this.lines.text, piece));
    if (name === 'common') return true;
    if (this.known.touches(text)) return false;
    if (name !== undefined || isTechnical(text)) return true;
    const isInComparison = piece.start >= this.comparison.start && piece.end <= this.comparison.end;
    return !isInComparison && isMessage(text, lead) && this.#isPlainMessage(text);
  }

  /** Finding ids depend on this. */
  #isSecretName(name: string, end: number): boolean {
    return this.known.touches(name) || isKeyAsName(name, this.lines.text[end]);
  }

  #isSafeName({ kind, end }: Piece, name: string): boolean {
    if (kind === 'name' && this.#isSecretName(name, end)) return false;
    return this.lines.text[end] !== ':' || isIdentifierLike(name);
  }

  #shown(piece: Piece): string {
    const text = this.lines.text.slice(piece.start, piece.end);
    switch (piece.kind) {
      case 'comment':
        return text.replace(COMMENT_LINE, (_, marks: string, rest: string, end = '') => marks + (rest && MASK) + end);
      case 'numbers':
        return masked(text);
      case 'literal':
        return this.#isSafeLiteral(piece, text) ? text : masked(text);
      default:
        return this.#isSafeName(piece, text) ? text : MASK;
    }
  }

  #rewritten({ start, end }: Range, replacement: (piece: Piece) => string): string {
    const { pieces, ends } = this.#lexed;
    let [result, copied] = ['', start];
    for (let index = lastAtOrBelow(ends, start) + 1; index < pieces.length; index++) {
      const piece = pieces[index] as Piece;
      if (piece.start >= end) break;
      const visible = { ...piece, start: Math.max(piece.start, start), end: Math.min(piece.end, end) };
      // Too little of a cut literal may show to tell that it is a secret.
      const isCut =
        piece.kind !== 'comment' &&
        piece.kind !== 'numbers' &&
        (visible.start > piece.start || visible.end < piece.end);
      result += this.lines.text.slice(copied, visible.start);
      result += isCut ? this.lines.text.slice(visible.start, visible.end).replace(/.+/g, MASK) : replacement(visible);
      copied = visible.end;
    }
    return result + this.lines.text.slice(copied, end);
  }

  show(range: Range): string {
    return this.#rewritten(range, (piece) => this.#shown(piece));
  }

  /** The reason that an ignore comment gives. It was written to be shown, so any word will do, but for the file's data. */
  showReason(reason: string): string {
    return maskTerms(this.#lexed.wording.withoutData(this.#withoutCredentials(reason)), isReadable, MASK);
  }

  #folded(range: Range, replacement: (piece: Piece, text: string) => string): string {
    return this.#rewritten(range, (piece) => replacement(piece, this.lines.text.slice(piece.start, piece.end)))
      .replace(/['"`]/g, "'")
      .replace(/\s+/g, ' ');
  }

  /**
   * The text without what may change while the comparison stays the same: strings, comments, quotes and spacing.
   * Finding ids are made from it. It keeps a list of bytes, so it is not for writing down.
   */
  skeleton(range: Range): string {
    return this.#folded(range, ({ kind, end }, text) => {
      if (kind === 'name') return this.#isSecretName(text, end) ? MASK : text;
      if (kind === 'numbers') return text.replace(LONG_INTEGER, '');
      return kind === 'key' ? text : '';
    });
  }

  /** As `skeleton`, without anything that an excerpt would mask. */
  shownSkeleton(range: Range): string {
    return this.#folded(range, (piece) => (piece.kind === 'name' || piece.kind === 'key' ? this.#shown(piece) : ''));
  }

  commentsIn({ start, end }: Range): Range[] {
    const { pieces, ends } = this.#lexed;
    return pieces
      .slice(lastAtOrBelow(ends, start) + 1, lastAtOrBelow(ends, end) + 2)
      .filter((piece) => piece.kind === 'comment' && piece.start < end);
  }
}
