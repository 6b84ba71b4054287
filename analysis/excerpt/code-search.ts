import { Lines } from '../parse/lines.js';
import { findPieces } from '../parse/pieces.js';
import { MASK, NO_KNOWN_VALUES } from './known-values.js';
import { MaskedSource } from './masked-source.js';

/** A formatter may add or remove any of these. */
const withoutLayout = (code: string): string => code.replace(/[\s(),;]/g, '');

/** A whole file, spelled as a site's `code` is. */
export function wholeSkeleton(file: string, text: string): string {
  const whole = { start: 0, end: text.length };
  return new MaskedSource(new Lines(text), file, whole, NO_KNOWN_VALUES, findPieces).shownSkeleton(whole);
}

/**
 * Gives a test of whether a site's `code` stands anywhere in a file, outside its comments and literals. It takes no
 * parser, so it also works on a file that is half edited. Where it errs, it says yes.
 */
export function searchCodeIn(file: string, text: string): (code: string) => boolean {
  const skeleton = withoutLayout(wholeSkeleton(file, text));
  return (code) => code.split(MASK).every((part) => skeleton.includes(withoutLayout(part)));
}
