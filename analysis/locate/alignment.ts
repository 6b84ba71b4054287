/** Stands in for a source map where a tool changed a file as it was loaded, and left none. */
import { diffArrays } from 'diff';
import jsTokens from 'js-tokens';
import { lastAtOrBelow } from '../parse/lines.js';

interface Token {
  text: string;
  offset: number;
}

type Pair = [generated: Token, original: Token];

/** Past this, a stretch with nothing to anchor it is left unmatched. */
const MAX_EDITS = 1000;
/** With fewer of the shorter text's tokens matched, the two are not versions of one file. */
const MIN_SHARE = 0.6;

/** What printing code anew leaves alone: names, the insides of strings, and the operators that compare. */
function tokensOf(text: string, jsx: boolean): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  for (const { type, value } of jsTokens(text, { jsx: jsx as true })) {
    if (type === 'StringLiteral') tokens.push({ text: `"${value.slice(1, -1)}`, offset });
    else if (/Identifier|Template/.test(type) || /^[=!]==?$/.test(value)) tokens.push({ text: value, offset });
    offset += value.length;
  }
  return tokens;
}

/** The index of each text that occurs once, and -1 for the others. */
function indexUnique(tokens: Token[]): Map<string, number> {
  const indexes = new Map<string, number>();
  tokens.forEach(({ text }, index) => indexes.set(text, indexes.has(text) ? -1 : index));
  return indexes;
}

/** The longest run, in the same order on both sides, of tokens that each side has once. */
function anchorsOf(generated: Token[], original: Token[]): [number, number][] {
  interface Link {
    indexes: [number, number];
    earlier?: Link;
  }
  const inOriginal = indexUnique(original);
  const [ends, endIndexes]: [Link[], number[]] = [[], []];
  for (const [text, index] of indexUnique(generated)) {
    const other = inOriginal.get(text) ?? -1;
    if (index < 0 || other < 0) continue;
    const length = lastAtOrBelow(endIndexes, other) + 1;
    ends[length] = { indexes: [index, other], earlier: ends[length - 1] };
    endIndexes[length] = other;
  }
  const anchors: [number, number][] = [];
  for (let link = ends.at(-1); link; link = link.earlier) anchors.push(link.indexes);
  return anchors.reverse();
}

function matchByDiff(generated: Token[], original: Token[], pairs: Pair[]): void {
  const known = new Set(original.map(({ text }) => text));
  // Backwards, since a tool puts its own declarations first, and those must not claim the file's first tokens.
  const [left, right] = [generated.filter(({ text }) => known.has(text)).reverse(), original.toReversed()];
  const changes = diffArrays(left, right, { comparator: (a, b) => a.text === b.text, maxEditLength: MAX_EDITS });
  const found: Pair[] = [];
  let [index, other] = [0, 0];
  for (const { added, removed, count } of changes ?? []) {
    if (added) other += count;
    else if (removed) index += count;
    else for (let step = 0; step < count; step++) found.push([left[index++] as Token, right[other++] as Token]);
  }
  for (const pair of found.reverse()) pairs.push(pair);
}

function match(generated: Token[], original: Token[], pairs: Pair[]): void {
  if (generated.length === 0 || original.length === 0) return;
  const anchors = anchorsOf(generated, original);
  if (anchors.length === 0) return matchByDiff(generated, original, pairs);
  let [from, otherFrom] = [0, 0];
  for (const [index, other] of anchors) {
    match(generated.slice(from, index), original.slice(otherFrom, other), pairs);
    pairs.push([generated[index] as Token, original[other] as Token]);
    [from, otherFrom] = [index + 1, other + 1];
  }
  match(generated.slice(from), original.slice(otherFrom), pairs);
}

/** The offsets of the tokens that both texts have, in order. It holds no text, so it is safe to cache. */
export interface Alignment {
  generated: number[];
  original: number[];
}

export function align(generatedText: string, originalText: string, jsx: boolean): Alignment {
  const [generated, original] = [tokensOf(generatedText, false), tokensOf(originalText, jsx)];
  const pairs: Pair[] = [];
  match(generated, original, pairs);
  if (pairs.length < MIN_SHARE * Math.min(generated.length, original.length)) pairs.length = 0;
  return { generated: pairs.map(([token]) => token.offset), original: pairs.map(([, token]) => token.offset) };
}
