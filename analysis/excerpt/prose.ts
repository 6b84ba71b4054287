/**
 * Text for people: a test's name, a message, a reason. A password can stand anywhere in it, so it is read term by term,
 * and a term is shown only if something vouches for it. A term is what stands between spaces, less its quotes and stops.
 */
import { isInVocabulary } from './vocabulary.js';

const TERM = /[^\s"'`([{<“‘«](?:\S*[^\s"'`)\]}>.,;:?”’»…])?/g;
/** A script without case, such as Chinese, may have no spaces either, so its letters make a part of their own. */
const PART = /(?:[A-Za-z\d\u00c0-\u024f]|(?<=[a-z])['’](?=[a-z]))+|[\u0370-\u1fff\u3040-\ud7ff]+/g;
const SEGMENT = /[A-Z]{2,}s?(?![a-z\u00df-\u024f])|[A-Z]?[^A-Z\d]+|[A-Z]|\d+/g;
/** Signs that sentences and names have no use for, and that password rules ask for. */
const ODD_SIGN = /[!^~*+%|\\]|\w[@$](?!\w+\.[a-z])|[#&]$/;
/** The names of algorithms, encodings and versions, which are the only words with digits in them. */
const TECHNICAL_TERM = new RegExp(
  [
    '(?:sha3?|aes|utf|signature)-(?:1|8|16|128|224|256|384|512)',
    '(?:sha|ripemd|base|utf|latin|aes|uint|ipv|http|oauth|pbkdf|pkcs|argon)(?:[1-68]|16|32|58|64|128|160|224|256|384|512)(?:url)?',
    '(?<![a-z\\d])(?:md5|ed25519|x509|2fa|e2e|i18n|v\\d)',
  ]
    .map((form) => `${form}(?!\\d)`)
    .join('|'),
  'gi',
);
/** A status, a count, a version, a duration, a ticket, or a short label such as `v2` or `HS256`. */
const FIGURE =
  /^(?:[1-5]\d\d(?:\/[1-5]\d\d)+|[-+~$]?\d{1,3}(?:\.\d){0,2}(?:%|[a-z]{1,2})?|#\d{1,6}|[A-Z]{2,8}-\d{1,5}|[a-z]{1,2}\d|[A-Z]{1,2}\d{3})$/;
const SECRETIVE = /secret|pass|pwd|key|token|admin|root|login|pin\b/i;
/** A header, a route, or an environment variable. */
const PUBLIC_FORM = /^(?:[xX]-|\/|[A-Z]+(?:_[A-Z]+)+$)/;
const MAX_SIGNS = 3;
const MAX_WORD = 32;

export function termsOf(text: string): string[] {
  return text.match(TERM) ?? [];
}

export function maskTerms(text: string, isSafe: (term: string) => boolean, mask: string): string {
  return text.replace(TERM, (term) => (term === mask || isSafe(term) ? term : mask));
}

/** `1` in `/users/1` and `32` in `32-byte` count something. At the end of `summer-24`, a number pads a password. */
function hasOnlyPlainNumbers(term: string): boolean {
  const rest = term.replace(/^\d{1,3}(?=-[a-z])|(?<=\/)\d{1,3}(?:\.\d)?(?=[/?]|$)|(?<==)\d{1,2}(?=&|$)/g, '');
  return (
    !/\d/.test(rest) ||
    (/^[A-Za-z]{2,}[-_]?\d$/.test(rest) && !SECRETIVE.test(rest) && isInVocabulary(rest.replace(/[-_]?\d/, '')))
  );
}

/** The words of a term, or nothing if it has figures or signs that no name or sentence would. */
function wordsIn(term: string): string[] | undefined {
  if (FIGURE.test(term)) return [];
  const rest = term.replace(TECHNICAL_TERM, '');
  const parts = rest.match(PART);
  if (!parts) return rest.length <= MAX_SIGNS ? [] : undefined;
  if (ODD_SIGN.test(rest) || !hasOnlyPlainNumbers(rest)) return undefined;
  return parts.flatMap((part) => (isInVocabulary(part) ? part : (part.replace(/\d/g, '').match(SEGMENT) ?? [])));
}

/** Whether a term is made of the vocabulary's words, and of any others that are known. */
export function isMadeOfWords(term: string, isKnown: (word: string) => boolean = () => false): boolean {
  return wordsIn(term)?.every((word) => word.length === 1 || isInVocabulary(word) || isKnown(word)) === true;
}

/** Safe wherever it came from. `super-secret` is made of common words too, and so is left out. */
export function isCommon(term: string, isKnown?: (word: string) => boolean): boolean {
  const words = wordsIn(term) ?? [];
  const isJoined = words.length > 1 && !PUBLIC_FORM.test(term);
  if (isJoined && (SECRETIVE.test(term) || /[a-z][A-Z]/.test(term) || words.length > 3)) return false;
  return words.filter(({ length }) => length === 1).length <= 1 && isMadeOfWords(term, isKnown);
}

function canBeSpoken(word: string): boolean {
  if (/[^\0-\x7f]/.test(word) || word.length <= 4) return true;
  return word.length <= MAX_WORD && !/[^aeiouy]{6}|^[^aeiouy]{5}$/i.test(word);
}

/** Whether a term reads as a word or a name, in any language. Only that is no proof: `swordfish` does. */
export function isWordy(term: string): boolean {
  const words = wordsIn(term);
  if (!words?.every((word) => isInVocabulary(word) || canBeSpoken(word))) return false;
  if (!/[a-z][A-Z]/.test(term)) return true;
  // Random letters change their case every two or three. A name has one acronym or initial at most.
  const isOdd = (word: string): boolean => !isInVocabulary(word) && !/^(?=.*[aeiouy])[A-Za-z][a-z]{3,}$/.test(word);
  return words.filter(isOdd).length <= 1;
}

/** As `isWordy`, for text that a person typed to be read, which may quote code and markup with any of their signs. */
export function isReadable(term: string): boolean {
  const [parts, digits] = [term.match(PART) ?? [], term.replace(/\D/g, '')];
  if (parts.length === 0 || digits.length > MAX_SIGNS || (digits !== '' && SECRETIVE.test(term))) return isWordy(term);
  return isWordy(term) || parts.every((part) => part.length <= 2 || isWordy(part));
}

/** As `isWordy`, for a name in code. A digit can number one, as in `address2` and `_callee3$`. */
export function isIdentifierLike(name: string): boolean {
  const bare = name.replaceAll('$', '');
  return isWordy(bare) || (!/\d\d/.test(bare) && isWordy(bare.replace(/\d/g, '')));
}

/** Where a phrase stands in a text as whole words. Inside other words it is there by chance. */
export function maskPhrase(text: string, phrase: string, mask: string): string {
  if (!text.includes(phrase)) return text;
  const escaped = phrase.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return text.replace(new RegExp(`(?<![A-Za-z\\d])${escaped}(?![A-Za-z\\d])`, 'g'), mask);
}
