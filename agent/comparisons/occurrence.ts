import type { ComparisonSite } from '../../analysis/plan/plan.js';
import type { Circumstance, Method, Operand } from '../../model/events.js';
import { isCredentialHint } from '../../model/names.js';
import type { ActiveSite, Unit } from '../files/units.js';

/** One comparison as it runs, apart from its values. */
export interface Occurrence {
  /** Tells its site from every other. */
  key: string;
  unit: Unit;
  plan: ComparisonSite;
  method: Method;
  named: boolean;
  /** How many of the innermost frames are at the site or inside what it called. */
  ownFrames: number;
  circumstances?: Circumstance[];
  decodedFrom?: [Operand['decodedFrom'], Operand['decodedFrom']];
}

const occurrences = new Map<number, Occurrence>();

export function occurrenceAt({ number, unit, plan }: ActiveSite<ComparisonSite>): Occurrence {
  let occurrence = occurrences.get(number);
  if (!occurrence) {
    const named = plan.operands.some(({ hint }) => isCredentialHint(hint));
    occurrences.set(
      number,
      (occurrence = copyOf({ key: String(number), unit, plan, method: plan.method, named, ownFrames: 1 })),
    );
  }
  return occurrence;
}

/** A copy to add to. Spelled out, because spreading is slow. */
export function copyOf({ key, unit, plan, method, named, ownFrames }: Occurrence): Occurrence {
  return { key, unit, plan, method, named, ownFrames, circumstances: undefined, decodedFrom: undefined };
}

/** For a comparing function that no probe stands before, known only by where it was called from. */
export function occurrenceInCall(
  unit: Unit,
  position: number,
  method: Method,
  operator: string,
  ownFrames: number,
): Occurrence {
  const start = unit.restore(position);
  const range = { start, end: start };
  const plan: ComparisonSite = {
    kind: 'comparison',
    ...range,
    method,
    operator,
    operands: [range, range],
    guessSide: 0,
  };
  return { key: `${unit.file.file} ${start}`, unit, plan, method, named: false, ownFrames };
}
