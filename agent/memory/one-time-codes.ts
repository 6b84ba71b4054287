/** Digits that were cut from the HMAC of a counter, as HOTP and TOTP do. */
import type { KnownSources } from './known-sources.js';
import type { Computation, Match, Remembered, Surroundings } from './remembered.js';

const COUNTER_BYTES = 8;
const MIN_MAC_BYTES = 20;
/** Wide enough for any verifier's window of codes. */
const MAX_COUNTER_MACS = 256;
const ONE_TIME_CODE = /^\d{6,10}$/;

/** RFC 4226's dynamic truncation. */
function truncate(mac: string): number {
  const offset = mac.charCodeAt(mac.length - 1) & 0xf;
  return [0, 1, 2, 3].reduce((number, index) => (number << 8) | mac.charCodeAt(offset + index), 0) & 0x7fffffff;
}

export class OneTimeCodes {
  /** Those of one activity. */
  #macs: { number: number; remembered: Remembered }[] = [];
  #activity = -1;
  #isIncomplete = false;

  constructor(
    private readonly sources: KnownSources,
    private readonly surroundings: Surroundings,
  ) {}

  /** Keeps the MAC if it may be that of a counter. */
  add(remembered: Remembered, computation: Computation | undefined): void {
    const { text, source, activity } = remembered;
    if (source.origin !== 'hmac' || text.length < MIN_MAC_BYTES) return;
    if (computation && computation.input.length !== COUNTER_BYTES) return;
    if (this.#activity !== activity) [this.#macs, this.#activity, this.#isIncomplete] = [[], activity, false];
    if (this.#macs.push({ number: truncate(text), remembered }) <= MAX_COUNTER_MACS) return;
    this.#macs.shift();
    this.#isIncomplete = true;
  }

  find(text: string, activity: number): Match | undefined {
    if (this.#activity !== activity || !ONE_TIME_CODE.test(text)) return undefined;
    const [code, modulus] = [Number(text), 10 ** text.length];
    const mac = this.#macs.findLast(({ number }) => number % modulus === code)?.remembered;
    if (!mac && this.#isIncomplete)
      this.surroundings.reportLimit(
        `One-time codes were looked for only in the last ${MAX_COUNTER_MACS} MACs of a counter.`,
      );
    if (!mac) return undefined;
    const source = this.sources.of({
      origin: 'one-time-code',
      description: 'a one-time code cut from an HMAC',
      place: mac.source.place,
    });
    return { remembered: { ...mac, source }, part: 'whole' };
  }
}
