/** What one file's text says about which words are public: its names, the titles of its tests, and its data. */
import { wordsOf } from '../../model/names.js';
import type { Piece } from '../parse/pieces.js';
import { MASK } from './known-values.js';
import { isCommon, isIdentifierLike, isReadable, maskPhrase, maskTerms, termsOf } from './prose.js';
import { LEAD, nameIn } from './safe-literals.js';

const MIN_DATUM = 4;
const MAX_DATUM = 200;
const TITLE_LEAD = 160;
/** A call such as `it(`, `t.test(` or `test.each(rows)(`, up to a literal in its first argument; or a row's own title. */
const BEFORE_TITLE =
  /(?:(?:\b[xf]?(?:test|it|describe|suite|context|specify|tape)(?:[A-Z_]\w*)?(?:\.\w+)*|[)`])\(\s*(?:(?:[^,;()]|\([^()]*\))*\+\s*)?|\b(?:title|description|desc|scenario):\s*)$/;

const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

interface Literal {
  text: string;
  piece: Piece;
}

function unescaped(literal: string): string {
  return literal.replace(
    /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|(.))/g,
    (_, long?: string, short?: string, letter = '') => {
      const code = long ?? short;
      return code ? String.fromCharCode(parseInt(code, 16)) : (CONTROLS[letter as string] ?? (letter as string));
    },
  );
}

export class Wording {
  #names?: Set<string>;
  #literals?: Literal[];

  constructor(
    readonly source: string,
    readonly pieces: Piece[],
    /** The offset of the text that `pieces` were found in. */
    readonly from = 0,
  ) {}

  /** Each identifier, and each word of one. */
  get #namesInCode(): Set<string> {
    if (this.#names) return this.#names;
    const ends = [this.from, ...this.pieces.map(({ end }) => end)];
    const last = this.from > 0 ? ends.at(-1) : undefined;
    const code = ends.map((end, index) => this.source.slice(end, this.pieces[index]?.start ?? last)).join(' ');
    const names = new Set(code.match(/[A-Za-z_$][\w$]*/g));
    for (const piece of this.pieces) if (piece.kind === 'name') names.add(this.source.slice(piece.start, piece.end));
    return (this.#names = new Set([...names, ...[...names].flatMap(wordsOf)]));
  }

  get #allLiterals(): Literal[] {
    return (this.#literals ??= this.pieces
      .filter(({ kind }) => kind === 'literal')
      .map((piece) => ({ text: unescaped(this.source.slice(piece.start, piece.end)), piece })));
  }

  #isTitle({ piece: { opening } }: Literal): boolean {
    const start = this.source[opening] === '}' ? this.source.lastIndexOf('`', opening) : opening;
    return BEFORE_TITLE.test(this.source.slice(Math.max(0, start - TITLE_LEAD), start));
  }

  /** Whether the file's author typed this into the title of a test. What is filled in as it runs may be anything. */
  isInTitle(phrase: string): boolean {
    return this.#allLiterals.some(
      (literal) => maskPhrase(literal.text, phrase, '') !== literal.text && this.#isTitle(literal),
    );
  }

  /** A common term, or one that the code itself shows as a name. */
  readonly isPublic = (term: string): boolean =>
    isCommon(term) ||
    isCommon(term, (word) => this.#namesInCode.has(wordsOf(word).join())) ||
    (isIdentifierLike(term) && term.split(/[.#]|\($/).every((name) => name === '' || this.#namesInCode.has(name)));

  /** Hides the file's data where a text quotes it. A row that describes its case has mostly public words, and stays. */
  withoutData(text: string): string {
    let hidden = text;
    const quoted = this.#allLiterals.filter(
      ({ text: datum }) => datum.length >= MIN_DATUM && datum.length <= MAX_DATUM && text.includes(datum),
    );
    for (const literal of quoted.sort((a, b) => b.text.length - a.text.length)) {
      const terms = termsOf(literal.text);
      const isDescription = terms.filter(this.isPublic).length > terms.length / 2;
      const lead = this.source.slice(Math.max(0, literal.piece.opening - LEAD), literal.piece.opening);
      if (!isDescription && !nameIn(literal.text, lead, false) && !this.#isTitle(literal))
        hidden = maskPhrase(hidden, literal.text.trim() || MASK, MASK);
    }
    return hidden;
  }

  /** `given` are the passwords, keys and guesses that the test has used. */
  showTestName(name: string, given: string[]): string {
    let hidden = name;
    for (const value of given.filter((each) => name.includes(each)).sort((a, b) => b.length - a.length)) {
      // With "password" for a password, "refuses a wrong password" would give more away if it were masked.
      const isChance = termsOf(value).every(this.isPublic) && this.isInTitle(value);
      if (!isChance) hidden = maskPhrase(hidden, value, MASK);
    }
    const isSafe = (term: string): boolean => this.isPublic(term) || (isReadable(term) && this.isInTitle(term));
    return maskTerms(this.withoutData(hidden), isSafe, MASK);
  }
}
