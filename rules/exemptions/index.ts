import { CHECKED_VALUE } from './checked-value.js';
import { IN_DEPENDENCY } from './dependency.js';
import type { Exemption } from './exemption.js';
import { NO_GUESS, NO_SECRET } from './known-secret.js';
import { OUTRIGHT } from './outright.js';

/** Every exemption, in the order in which they are tried. */
export const EXEMPTIONS: Exemption<never>[] = [
  ...OUTRIGHT,
  ...NO_SECRET,
  ...NO_GUESS,
  ...IN_DEPENDENCY,
  ...CHECKED_VALUE,
];
