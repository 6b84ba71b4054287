import type { Comparison, Operand, TextEncoding } from '../model/events.js';
import { evidenceFor, secretAmong } from './evidence.js';
import type { Objection, Rule } from './finding.js';

const LOSSES: Record<Exclude<TextEncoding, 'utf16le'>, string> = {
  utf8: 'merges lone surrogates',
  latin1: 'keeps only the low byte of each character',
  ascii: 'keeps only the low byte of each character',
  base64: 'drops what is not in its alphabet',
  base64url: 'drops what is not in its alphabet',
  hex: 'stops at the first character that is not a digit',
};

/** No other string gives the UTF-8 of an ASCII one, so it is enough that the secret's side is ASCII. */
function isUtf8Safe(operands: Operand[]): boolean {
  const secrets = operands.filter((operand) => evidenceFor(operand).length > 0);
  const isAscii = ({ decodedFrom }: Operand): boolean => decodedFrom?.ascii ?? true;
  return (secrets.length > 0 ? secrets : operands).some(isAscii);
}

function check({ method, operands, circumstances, site }: Comparison): Objection | undefined {
  if (method !== 'constant-time') return undefined;
  const merged = circumstances.includes('merged-strings');
  const encoding = operands
    .flatMap(({ decodedFrom }) => decodedFrom?.encoding ?? [])
    .filter((used) => used !== 'utf16le')
    .find((used) => used !== 'utf8' || merged || !isUtf8Safe(operands));
  if (!encoding) return undefined;

  const outcome = merged ? 'two different strings were accepted as equal' : 'different strings can pass as equal';
  return {
    level: merged && !site.inTestFile ? 'warning' : 'note',
    remedy: 'compare-strings',
    message: `A string is turned into bytes with ${encoding}, which ${LOSSES[encoding]}, so ${outcome}.`,
    secret: secretAmong(operands) ?? { kind: 'inferred', description: 'a value that is compared in constant time' },
  };
}

export const lossyCompare: Rule = {
  id: 'lossy-compare',
  aliases: [],
  level: 'warning',
  summary: 'Strings lose information on their way into a constant-time check',
  description:
    'timingSafeEqual compares bytes. Every encoding but UTF-16 gives the same bytes for some different strings, so ' +
    'the check accepts strings that are not the secret.',
  fix: "compare the strings with safeEqual from eqtrace/compare, or encode both as 'utf16le'",
  check,
};
