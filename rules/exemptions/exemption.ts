import type { Clearance } from '../finding.js';

/** A reason to pass a comparison that touched a secret. In a table of them, the first that applies is given. */
export interface Exemption<Subject> {
  id: string;
  when(subject: Subject): boolean;
  /** A phrase that follows "cleared:". */
  reason: string;
}

export function clearanceIn<Subject>(table: Exemption<Subject>[], subject: Subject): Clearance | undefined {
  const exemption = table.find(({ when }) => when(subject));
  return exemption && { exemption: exemption.id, reason: exemption.reason };
}

/** The reasons that several exemptions give. */
export const SHAPE_CHECK = "it checks a secret's shape";
export const NOT_A_GUESS = 'the other side is not a guess at the secret';
export const PUBLIC_VALUE = 'the value is public';
