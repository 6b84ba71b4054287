/** How a mended line can differ from the old one. */
import type { Node } from 'oxc-parser';
import type { SourceTree } from '../text/source-tree.js';
import { valueKindOf } from '../text/value-kinds.js';

export const CAVEATS = {
  otherTypes: 'Only strings and bytes can match now: undefined no longer equals undefined, nor a number itself.',
  coercion: '== no longer coerces: a number or an array does not match a string.',
  noThrow: 'A value of another type now gives false, where it could throw.',
  locale: 'Strings that are spelled differently no longer match because the locale sorts them alike.',
  assertion: "The assertion's error no longer shows the two values.",
  searchTypes: 'Only strings are found now: any other value is not coerced, does not throw and never matches.',
  partOfSecret: 'This still accepts a guess that is only a part of the secret, even an empty one.',
  spelling: 'The strings must now be the same, so another case or padding of the same bytes is refused.',
  wholeValues: 'The whole values are compared now, so a guess that was padded or cut to fit is refused.',
  otherLength: 'A guess of another length now gives false, and does not throw.',
  unsetSecret: 'Every guess is now refused while the secret is unset or empty.',
  nowRefuses: 'A wrong guess is now refused, where it got in.',
};

/** For two values that were compared as by `===`, or as by `==`. */
export function equalityCaveats(tree: SourceTree, sides: Node[], isLoose: boolean): string[] {
  const kinds = sides.map((side) => valueKindOf(tree, side));
  return [
    kinds.every((kind) => kind === undefined) && CAVEATS.otherTypes,
    isLoose && kinds.some((kind) => kind !== 'text') && CAVEATS.coercion,
  ].filter((caveat) => caveat !== false);
}
