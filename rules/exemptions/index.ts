import type { Clearance } from '../finding.js';
import { CHECKED_VALUE } from './checked-value.js';
import { IN_DEPENDENCY } from './dependency.js';
import type { Exemption } from './exemption.js';
import { NO_GUESS, NO_SECRET } from './known-secret.js';
import { NO_CHECK } from './no-check.js';
import { OUTRIGHT } from './outright.js';

/** Every exemption, in the order in which they are tried. */
export const EXEMPTIONS: Exemption<never>[] = [
  ...OUTRIGHT,
  ...NO_CHECK,
  ...NO_SECRET,
  ...NO_GUESS,
  ...IN_DEPENDENCY,
  ...CHECKED_VALUE,
];

/** The other exemptions say that the run found no sign of a secret, which test values seldom give. */
export function outweighsSource(clearance: Clearance | undefined): boolean {
  return [...OUTRIGHT, ...NO_CHECK].some(({ id }) => id === clearance?.exemption);
}
