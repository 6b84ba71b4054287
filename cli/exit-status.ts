export const PASSED = 0;

/** Bad usage, configuration or recording, or nothing was watched: "clean" would be a lie. */
export const INCOMPLETE = 2;

/** The status that AppMap's scanner uses. */
export const FINDINGS = 10;

export function statusOf({ failing, faults }: { failing: boolean; faults: string[] }): number {
  if (faults.length > 0) return INCOMPLETE;
  return failing ? FINDINGS : PASSED;
}
