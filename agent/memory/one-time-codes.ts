/** Digits that were cut from the HMAC of a counter, as HOTP and TOTP do. */
import { currentActivity } from '../context/prefilter.js';
import { reportBlindSpot } from '../host/journal.js';
import { knownSource } from './memory.js';
import type { Match, Remembered } from './remembered.js';

export const COUNTER_BYTES = 8;
const MIN_MAC_BYTES = 20;
/** Wide enough for any verifier's window of codes. */
const MAX_COUNTER_MACS = 256;
const ONE_TIME_CODE = /^\d{6,10}$/;

/** Those of one activity. */
let counterMacs: { number: number; remembered: Remembered }[] = [];
let activityOfMacs = -1;
let isIncomplete = false;

/** RFC 4226's dynamic truncation. */
function truncate(mac: string): number {
  const offset = mac.charCodeAt(mac.length - 1) & 0xf;
  return [0, 1, 2, 3].reduce((number, index) => (number << 8) | mac.charCodeAt(offset + index), 0) & 0x7fffffff;
}

export function noteCounterMac(remembered: Remembered): void {
  if (remembered.text.length < MIN_MAC_BYTES) return;
  if (activityOfMacs !== currentActivity())
    [counterMacs, activityOfMacs, isIncomplete] = [[], currentActivity(), false];
  if (counterMacs.push({ number: truncate(remembered.text), remembered }) <= MAX_COUNTER_MACS) return;
  counterMacs.shift();
  isIncomplete = true;
}

export function findCode(text: string): Match | undefined {
  if (activityOfMacs !== currentActivity() || !ONE_TIME_CODE.test(text)) return undefined;
  const [code, modulus] = [Number(text), 10 ** text.length];
  const mac = counterMacs.findLast(({ number }) => number % modulus === code)?.remembered;
  if (!mac && isIncomplete)
    reportBlindSpot('limit', `One-time codes were looked for only in the last ${MAX_COUNTER_MACS} MACs of a counter.`);
  if (!mac) return undefined;
  const source = knownSource({
    origin: 'one-time-code',
    description: 'a one-time code cut from an HMAC',
    place: mac.source.place,
  });
  return { remembered: { ...mac, source }, part: 'whole' };
}
