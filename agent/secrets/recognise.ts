/** What is known of one operand. This runs for millions of ordinary strings, so saying "nothing" must be quick. */
import { isBcryptDigest } from '../../rules/patterns/bcrypt.js';
import { createPatternMatcher, type PatternMatch, type PatternMatcher } from '../../rules/patterns/index.js';
import { currentNews } from '../probes/gate.js';
import { findPresented, type Presented } from '../requests/presented.js';
import { settings } from '../settings.js';
import { findSecret } from './memory.js';
import { findMangled, findShortTag } from './recent.js';
import type { Match } from './remembered.js';

export interface Knowledge {
  match?: Match;
  pattern?: PatternMatch;
  bcrypt?: boolean;
  /** Has the format in which crypt(3) and its heirs store a password. */
  isCryptHash?: boolean;
  presented?: Presented;
}

const MAX_ORDINARY_CHARACTERS = 2 ** 20;
const ENTRY_COST = 16;
const CRYPT_HASH = /^(?:\$[\w-]{1,20}|[a-z]\w{1,20})\$[\w$./+=,-]{20,300}$/;

/** Strings that held nothing, with the state of the memory then. They still match no pattern after that has changed. */
const ordinary = new Map<string, number>();
let ordinaryCharacters = 0;
let matcher: PatternMatcher | undefined;

export function findPattern(text: string): PatternMatch | undefined {
  return (matcher ??= createPatternMatcher(settings.config.patterns))(text);
}

function inspect(text: string): Knowledge | undefined {
  const [checkedAt, now] = [ordinary.get(text), currentNews()];
  if (checkedAt === now) return undefined;
  const match = findSecret(text) ?? findMangled(text);
  const pattern = checkedAt === undefined ? findPattern(text) : undefined;
  const bcrypt = checkedAt === undefined && isBcryptDigest(text);
  const isCryptHash = checkedAt === undefined && text.includes('$') && CRYPT_HASH.test(text);
  if (match || pattern || bcrypt || isCryptHash) return { match, pattern, bcrypt, isCryptHash };

  if (checkedAt === undefined) ordinaryCharacters += text.length + ENTRY_COST;
  if (ordinaryCharacters > MAX_ORDINARY_CHARACTERS) {
    ordinary.clear();
    ordinaryCharacters = 0;
  }
  ordinary.set(text, now);
  return undefined;
}

export function recognise(text: string, otherLength: number): Knowledge | undefined {
  const known = inspect(text);
  const tag = known?.match ? undefined : findShortTag(text, otherLength);
  const presented = findPresented(text);
  return tag || presented ? { ...known, match: known?.match ?? tag, presented } : known;
}
