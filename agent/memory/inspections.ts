/** What a text is, by its format and by the remembered values. This runs for millions of ordinary strings, so saying "nothing" must be quick. */
import { isBcryptDigest } from '../../model/patterns/bcrypt.js';
import { createPatternMatcher, type PatternMatch, type PatternMatcher } from '../../model/patterns/index.js';
import { TextMemo } from './index/text-memo.js';
import type { Presented, PresentedValues } from './presented.js';
import { INPUT_END, type Match, type Surroundings } from './remembered.js';
import type { Stores } from './stores.js';

export interface Recognition {
  match?: Match;
  pattern?: PatternMatch;
  bcrypt?: boolean;
  /** Has the format in which crypt(3) and its heirs store a password. */
  isCryptHash?: boolean;
  presented?: Presented;
}

interface Inspection {
  known: Recognition | undefined;
  /** Reads like words or an identifier, so it will not turn out to be a MAC that is computed later. */
  isProse: boolean;
  /** The state of the memory when it was searched. */
  declared: number;
  computed: number;
}

const MAX_INSPECTED_CHARACTERS = 2 ** 20;
const ENTRY_COST = 32;
const CRYPT_HASH = /^(?:\$[\w-]{1,20}|[a-z]\w{1,20})\$[\w$./+=,-]{20,300}$/;
const NOT_PROSE = /[^ -~]|[a-z][A-Z]{2}|[A-Z]{2}[a-z]|\d\w|[a-zA-Z]\d|^[a-fA-F]+$/;

/** Spelled out, because spreading gives objects of many shapes, and those are slow. */
export function recognitionOf(
  known: Recognition | undefined,
  match: Match | undefined,
  presented: Presented | undefined,
): Recognition {
  return { match, presented, pattern: known?.pattern, bcrypt: known?.bcrypt, isCryptHash: known?.isCryptHash };
}

export class Inspections {
  readonly #kept = new Map<string, Inspection>();
  readonly #latest = new TextMemo((text) => this.#kept.get(text) ?? this.#begin(text));
  #keptCharacters = 0;
  #matcher: PatternMatcher | undefined;

  constructor(
    private readonly stores: Stores,
    private readonly presented: PresentedValues,
    private readonly surroundings: Surroundings,
  ) {}

  findPattern(text: string): PatternMatch | undefined {
    return (this.#matcher ??= createPatternMatcher(this.surroundings.patterns()))(text);
  }

  /** What the text itself shows, which never changes. */
  #begin(text: string): Inspection {
    const pattern = this.findPattern(text);
    const hasDollar = text.includes('$');
    const bcrypt = hasDollar && isBcryptDigest(text);
    const isCryptHash = hasDollar && CRYPT_HASH.test(text);
    const known = pattern || bcrypt || isCryptHash ? { pattern, bcrypt, isCryptHash } : undefined;
    return { known, isProse: !NOT_PROSE.test(text), declared: -1, computed: -1 };
  }

  #keep(text: string, inspection: Inspection): void {
    this.#keptCharacters += text.length + ENTRY_COST;
    if (this.#keptCharacters > MAX_INSPECTED_CHARACTERS) {
      this.#kept.clear();
      this.#keptCharacters = 0;
    }
    this.#kept.set(text, inspection);
  }

  of(text: string): Inspection {
    const { stores } = this;
    const inspection = this.#latest.get(text);
    const declared = stores.declared.additions;
    const computed = stores.computed.additions + stores.partlySearched.additions;
    if (inspection.declared === declared && (inspection.isProse || inspection.computed === computed)) return inspection;
    const match = inspection.isProse ? stores.findSecretOnce(text) : stores.find(text, 'secrets');
    // Ordinary text comes back throughout a run. A secret or a credential mostly belongs to one visit.
    if (inspection.declared < 0 && !match && !this.presented.find(text)) this.#keep(text, inspection);
    inspection.declared = declared;
    inspection.computed = computed;
    if (!match && !inspection.isProse && stores.isPartlySearched(text)) {
      this.surroundings.reportLimit(
        `A digest was compared whose input was searched for a key only in its first and last ${INPUT_END} bytes.`,
      );
    }
    if (match || inspection.known) inspection.known = recognitionOf(inspection.known, match, undefined);
    return inspection;
  }
}
