import { BUILT_IN_PATTERNS } from './built-in.js';
import type { SecretPattern } from './pattern.js';

export interface PatternMatch {
  id: string;
  /** A noun phrase, such as "a GitHub personal access token". */
  description: string;
  /** Offsets into the text, as for `slice`. */
  start: number;
  end: number;
}

export type PatternMatcher = (text: string) => PatternMatch | undefined;

/** No built-in pattern is tried on a shorter text. */
export const MIN_BUILT_IN_LENGTH = 16;

/** Whether this is a built-in pattern whose matches are often identifiers or plain data. */
export function isOftenPublic(patternId: string): boolean {
  return BUILT_IN_PATTERNS.some(({ id, oftenPublic }) => oftenPublic && id === patternId);
}

/**
 * Finds a secret in a text: the first configured pattern that matches, or else the leftmost built-in one.
 * `configured` maps ids to sources of regular expressions. Nothing built in is compiled until a text needs it.
 */
export function createPatternMatcher(configured: Record<string, string>): PatternMatcher {
  const own = Object.entries(configured).map(([id, source]) => ({ id, expression: new RegExp(source) }));
  let matchBuiltIn: PatternMatcher | undefined;

  return (text) => {
    for (const { id, expression } of own) {
      const match = expression.exec(text);
      // An expression such as `x*` matches nothing at the start of every text.
      if (!match?.[0]) continue;
      return {
        id,
        description: `a match of the pattern "${id}"`,
        start: match.index,
        end: match.index + match[0].length,
      };
    }
    if (text.length < MIN_BUILT_IN_LENGTH) return undefined;
    matchBuiltIn ??= createBuiltInMatcher();
    return matchBuiltIn(text);
  };
}

function createBuiltInMatcher(): PatternMatcher {
  const byMarker = new Map<string, PatternMatcherAt[]>();
  const byShape: PatternMatcherAt[] = [];
  for (const pattern of BUILT_IN_PATTERNS) {
    const matchAt = createMatcherAt(pattern);
    for (const marker of pattern.markers) byMarker.set(marker, [matchAt]);
    if (pattern.shape) byShape.push(matchAt);
  }
  // The one search that nearly every text ends with. The word boundary halves its cost.
  const anyMarker = new RegExp(`\\b${markersOf(BUILT_IN_PATTERNS)}`, 'g');

  return (text) => {
    anyMarker.lastIndex = 0;
    for (let found = anyMarker.exec(text); found; found = anyMarker.exec(text)) {
      for (const matchAt of byMarker.get(found[0]) ?? byShape) {
        const match = matchAt(text, found.index);
        if (match) return match;
      }
      // Markers can overlap, as `:A` and `AKIA` do.
      anyMarker.lastIndex = found.index + 1;
    }
    return undefined;
  };
}

type PatternMatcherAt = (text: string, markerStart: number) => PatternMatch | undefined;

function createMatcherAt(pattern: SecretPattern): PatternMatcherAt {
  const { id, description, lead, body, accepts } = pattern;
  let expression: RegExp | undefined;
  return (text, markerStart) => {
    expression ??= new RegExp(
      `(?<=(?<![\\w-])(${lead?.source ?? ''}))${markersOf([pattern])}(?:${body.source})(?![\\w-])`,
      'y',
    );
    expression.lastIndex = markerStart;
    const match = expression.exec(text);
    if (!match) return undefined;
    const start = markerStart - (match[1]?.length ?? 0);
    const end = expression.lastIndex;
    return !accepts || accepts(text.slice(start, end)) ? { id, description, start, end } : undefined;
  };
}

/** The longest comes first, so that `sk-ant-` is not taken for `sk-`. */
function markersOf(patterns: SecretPattern[]): string {
  const longestFirst = patterns.flatMap(({ markers }) => markers).sort((a, b) => b.length - a.length);
  const literals = longestFirst.map((literal) => literal.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return `(?:${[...literals, ...patterns.flatMap(({ shape }) => shape?.source ?? [])].join('|')})`;
}
