/** The checks that the source shows, in the forms that findings and reports take. */
import type { Comparison, Operand, SourceCheck } from '../model/events.js';
import type { CountedCheck, Finding } from './finding.js';
import { byPlace, placeKey } from './order.js';

/** It has no values, and only stands for the check. */
export function asComparison({ site, method, operator, reading, codes }: SourceCheck): Comparison {
  const operand = (index: number): Operand => ({
    fingerprint: '',
    type: 'string',
    length: 0,
    code: codes[index] || undefined,
  });
  return {
    site,
    method,
    operator,
    reading,
    operands: [operand(0), operand(1)],
    relation: 'different',
    circumstances: [],
    callPath: [],
  };
}

/** The checks that the source shows, and those of the project that only the run showed. */
export function countChecks(checks: SourceCheck[], findings: Finding[]): CountedCheck[] {
  const counted = new Map<string, CountedCheck>();
  for (const { site, operator, remedy } of findings) {
    if (remedy === 'constant-time' && !site.package && !site.inTestFile)
      counted.set(placeKey(site), { site, operator, constantTime: false, ran: true });
  }
  for (const { site, operator, method, ran = false, delegates, isLoop } of checks) {
    // A function with one loop for strings and another for bytes is one check.
    const key = isLoop && site.functionName ? `${site.file} ${site.functionName}` : placeKey(site);
    if (delegates || (key !== placeKey(site) && counted.get(key)?.ran)) continue;
    counted.set(key, { site, operator, constantTime: method === 'constant-time', ran });
  }
  return [...counted.values()].sort(byPlace);
}
