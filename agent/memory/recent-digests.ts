/** The last few digests and MACs, with how they were computed. */
import { COUNTER_BYTES, noteCounterMac } from './one-time-codes.js';
import { noteMac } from './recent-macs.js';
import type { Computation, Remembered } from './remembered.js';

export interface Computed extends Computation {
  remembered: Remembered;
}

/** Enough for a few checks that run at the same time. */
const MAX_DIGESTS = 8;

/** A ring: moving entries along costs the garbage collector more than a digest takes. */
const digests = new Array<Computed | undefined>(MAX_DIGESTS).fill(undefined);
let newest = 0;

/** `age` is how many were computed after it. */
export function recentDigest(age = 0): Computed | undefined {
  return digests[(newest + age) % MAX_DIGESTS];
}

/** The latest of the last few that passes the test. */
export function findRecentDigest(test: (digest: Computed) => boolean): Computed | undefined {
  for (let age = 0; age < MAX_DIGESTS; age++) {
    const digest = recentDigest(age);
    if (digest && test(digest)) return digest;
  }
  return undefined;
}

/** `input` is absent if a library computed the value out of sight. */
export function noteComputed(remembered: Remembered, computation?: Computation): void {
  newest = (newest + MAX_DIGESTS - 1) % MAX_DIGESTS;
  digests[newest] = {
    remembered,
    key: computation?.key ?? '',
    input: computation?.input ?? '',
    callers: computation?.callers,
  };
  const { origin } = remembered.source;
  if (origin === 'digest') return;
  noteMac(remembered);
  if (origin === 'hmac' && (!computation || computation.input.length === COUNTER_BYTES)) noteCounterMac(remembered);
}
