import { looksLikeKey } from '../../model/values.js';

export const MASK = '•••';

/** The values that a run has met, which must not be shown even where the source alone would allow it. */
export interface KnownValues {
  /** Whether a literal is, holds, or is a piece of one of them. */
  touches(literal: string): boolean;
  /** For the name of a function, which finding ids depend on. Other text needs more: see prose.ts. */
  hide(text: string): string;
}

/** For source that is read while nothing runs. */
export const NO_KNOWN_VALUES: KnownValues = {
  touches: () => false,
  hide: (text) => text.replace(/[^\s'"`,;()<>[\]{}]{4,}/g, (word) => (looksLikeKey(word) ? MASK : word)),
};
