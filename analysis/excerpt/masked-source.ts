/**
 * Source text as it may be shown. A literal near a comparison can be a secret that no test ever used, so each is
 * masked unless it is plainly something else.
 */
import { looksLikeKey } from '../../model/values.js';
import { lastAtOrBelow, type Lines } from '../parse/lines.js';
import type { Piece } from '../parse/pieces.js';
import type { Range } from '../parse/source.js';
import { type KnownValues, MASK } from './known-values.js';

/** How much of a file is read from its start. Past this, reading starts at the comparison. */
const MAX_LEXED = 2 ** 20;
const LEAD = 40;
const MIN_CREDENTIAL = 4;
const TECHNICAL =
  /^(?:[^a-z\d\x80-\uffff]*|(?:sha-?\d+|md5|v\d)=?|hmac|[hre]s\d{3}|hex|base64(?:url)?|utf-?(?:8|16le)|latin1|binary|ascii|string|object|function|undefined|use strict|bearer ?|basic ?|get|post|put|patch|delete|data|end|error|authorization|content-type)$/i;
const HEADER_NAME = /^x(?:-[a-z]+)+(?:-256)?$/i;
const COMPARED_BEFORE = /(?:[=!]=|\bcase)\s*$/;
const COMPARED_AFTER = /^.\s*[=!]=/;
const CREDENTIAL_WORD = /pass|pwd|token|secret|key|pin|sig|auth/i;
const NAMES_SOMETHING =
  /(?:\b(?:require|import)\(|\bfrom|\b(?:headers|query|body|cookies|env)(?:\?\.)?\[|\.(?:header|on|once)\()\s*$/;
/** Elsewhere, a few words in quotes can be a passphrase. */
const TAKES_MESSAGE =
  /(?:(?:Error|Exception|\b(?:send|end|log|info|warn|error|debug|fail|reject))\((?:\d+,)?|\b(?:message|error):)\s*$/;
const MARKUP = /<\/?\w+>|\]\]>|^::/;

/** Passed in, so that a tested process can answer from its cache without loading the tokenizer. */
export type PieceFinder = (text: string, from: number, jsx: boolean) => Piece[];

interface Lexed {
  pieces: Piece[];
  ends: number[];
  /** The literals that the file compares with a credential, whether or not a test has come by. */
  credentials?: string[];
}

const lexedFiles = new WeakMap<Lines, Lexed>();

function isCompared(text: string, { kind, opening, end }: Piece): boolean {
  const [before, after] = [text.slice(Math.max(0, opening - 8), opening), text.slice(end, end + 8)];
  return kind === 'literal' && (COMPARED_BEFORE.test(before) || COMPARED_AFTER.test(after));
}

function credentialsAmong(pieces: Piece[], text: string): string[] {
  const besideCredential = ({ opening, end }: Piece): boolean =>
    CREDENTIAL_WORD.test(`${text.slice(Math.max(0, opening - LEAD), opening)} ${text.slice(end, end + LEAD)}`);
  return pieces
    .filter((piece) => piece.end - piece.start >= MIN_CREDENTIAL && isCompared(text, piece) && besideCredential(piece))
    .map(({ start, end }) => text.slice(start, end))
    .filter((literal) => !TECHNICAL.test(literal));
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
      const [part, jsx] = [
        isLarge ? text.slice(this.start, comparison.end + MAX_LEXED / 16) : text,
        !/\.[cm]?ts$/.test(file),
      ];
      const pieces = findPieces(part, this.start, jsx);
      lexed = { pieces, ends: pieces.map(({ end }) => end) };
      if (!isLarge) lexedFiles.set(lines, lexed);
    }
    this.#lexed = lexed;
  }

  /** For a comment or a message, which may quote a password. */
  readonly #hideInProse = (prose: string): string => {
    const credentials = (this.#lexed.credentials ??= credentialsAmong(this.#lexed.pieces, this.lines.text));
    return this.known.hide(credentials.reduce((rest, literal) => rest.replaceAll(literal, MASK), prose));
  };

  #shown(piece: Piece): string {
    const { kind, start, end, opening } = piece;
    const text = this.lines.text.slice(start, end);
    if (kind === 'comment')
      return text.replace(/(['"`])[^'"`\s]{4,}\1/g, `$1${MASK}$1`).replace(/.+/g, this.#hideInProse);
    if (kind === 'name') return this.known.touches(text) || isKeyAsName(text, this.lines.text[end]) ? MASK : text;
    const masked = text.replace(/.+/g, MASK);
    if (!/[a-z\d\x80-\uffff]/i.test(text)) return this.known.touches(text) && text.length > 2 ? masked : text;
    if (this.known.touches(text)) return masked;
    const lead = this.lines.text.slice(Math.max(this.start, opening - LEAD), opening);
    if (TECHNICAL.test(text) || NAMES_SOMETHING.test(lead)) return text;
    if (HEADER_NAME.test(text) && !isCompared(this.lines.text, piece)) return text;
    const isInComparison = start >= this.comparison.start && end <= this.comparison.end;
    const isMessage = (TAKES_MESSAGE.test(lead) || MARKUP.test(text)) && !text.includes('\n');
    return isMessage && !isInComparison ? this.#hideInProse(text) : masked;
  }

  #rewritten({ start, end }: Range, replacement: (piece: Piece) => string): string {
    const { pieces, ends } = this.#lexed;
    let [result, copied] = ['', start];
    for (let index = lastAtOrBelow(ends, start) + 1; index < pieces.length; index++) {
      const piece = pieces[index] as Piece;
      if (piece.start >= end) break;
      const visible = { ...piece, start: Math.max(piece.start, start), end: Math.min(piece.end, end) };
      // Too little of a cut literal may show to tell that it is a secret.
      const isCut = piece.kind !== 'comment' && (visible.start > piece.start || visible.end < piece.end);
      result += this.lines.text.slice(copied, visible.start);
      result += isCut ? this.lines.text.slice(visible.start, visible.end).replace(/.+/g, MASK) : replacement(visible);
      copied = visible.end;
    }
    return result + this.lines.text.slice(copied, end);
  }

  show(range: Range): string {
    return this.#rewritten(range, (piece) => this.#shown(piece));
  }

  /** The text without what may change while the comparison stays the same: literals, comments, quotes and spacing. */
  skeleton(range: Range): string {
    return this.#rewritten(range, (piece) => (piece.kind === 'name' ? this.#shown(piece) : ''))
      .replace(/['"`]/g, "'")
      .replace(/\s+/g, ' ');
  }

  commentsIn({ start, end }: Range): Range[] {
    const { pieces, ends } = this.#lexed;
    return pieces
      .slice(lastAtOrBelow(ends, start) + 1, lastAtOrBelow(ends, end) + 2)
      .filter((piece) => piece.kind === 'comment' && piece.start < end);
  }
}
