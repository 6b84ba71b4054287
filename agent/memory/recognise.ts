/** What is known of one operand. This runs for millions of ordinary strings, so saying "nothing" must be quick. */
import { isBcryptDigest } from '../../model/patterns/bcrypt.js';
import { createPatternMatcher, type PatternMatch, type PatternMatcher } from '../../model/patterns/index.js';
import { reportBlindSpot } from '../host/journal.js';
import { settings } from '../host/settings.js';
import { TextMemo } from './index/text-memo.js';
import {
  computedStore,
  declaredStore,
  findSecret,
  findSecretOnce,
  isPartlySearched,
  partlySearchedStore,
} from './memory.js';
import { findPresented, type Presented } from './presented.js';
import { findMangled, findShortTag } from './recent-macs.js';
import { INPUT_END, type Match } from './remembered.js';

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

const inspections = new Map<string, Inspection>();
let inspectedCharacters = 0;
let matcher: PatternMatcher | undefined;

export function findPattern(text: string): PatternMatch | undefined {
  return (matcher ??= createPatternMatcher(settings.config.patterns))(text);
}

/** Spelled out, because spreading gives objects of many shapes, and those are slow. */
function knowing(
  known: Recognition | undefined,
  match: Match | undefined,
  presented: Presented | undefined,
): Recognition {
  return { match, presented, pattern: known?.pattern, bcrypt: known?.bcrypt, isCryptHash: known?.isCryptHash };
}

/** What the text itself shows, which never changes. */
function firstInspection(text: string): Inspection {
  const pattern = findPattern(text);
  const hasDollar = text.includes('$');
  const bcrypt = hasDollar && isBcryptDigest(text);
  const isCryptHash = hasDollar && CRYPT_HASH.test(text);
  const known = pattern || bcrypt || isCryptHash ? { pattern, bcrypt, isCryptHash } : undefined;
  return { known, isProse: !NOT_PROSE.test(text), declared: -1, computed: -1 };
}

function keep(text: string, inspection: Inspection): void {
  inspectedCharacters += text.length + ENTRY_COST;
  if (inspectedCharacters > MAX_INSPECTED_CHARACTERS) {
    inspections.clear();
    inspectedCharacters = 0;
  }
  inspections.set(text, inspection);
}

const latestInspections = new TextMemo((text) => inspections.get(text) ?? firstInspection(text));

function inspect(text: string, inspection: Inspection): Recognition | undefined {
  const declared = declaredStore.additions;
  const computed = computedStore.additions + partlySearchedStore.additions;
  if (inspection.declared === declared && (inspection.isProse || inspection.computed === computed)) {
    return inspection.known;
  }
  const match = inspection.isProse ? findSecretOnce(text) : findSecret(text);
  // Ordinary text comes back throughout a run. A secret or a credential mostly belongs to one visit.
  if (inspection.declared < 0 && !match && !findPresented(text)) keep(text, inspection);
  inspection.declared = declared;
  inspection.computed = computed;
  if (!match && !inspection.isProse && isPartlySearched(text)) {
    reportBlindSpot(
      'limit',
      `A digest was compared whose input was searched for a key only in its first and last ${INPUT_END} bytes.`,
    );
  }
  if (match || inspection.known) inspection.known = knowing(inspection.known, match, undefined);
  return inspection.known;
}

export function recognise(text: string, otherLength: number): Recognition | undefined {
  const inspection = latestInspections.get(text);
  const known = inspect(text, inspection);
  const tag = known?.match
    ? undefined
    : (findShortTag(text, otherLength) ?? (inspection.isProse ? undefined : findMangled(text)));
  const presented = findPresented(text);
  return tag || presented ? knowing(known, known?.match ?? tag, presented) : known;
}
