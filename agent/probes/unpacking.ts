import type { Range } from '../../analysis/parse/source.js';
import type { UnpackingSite } from '../../analysis/plan/plan.js';
import { siteNumbered } from '../files/units.js';

/** V8's own words for destructuring `null` or `undefined`. */
export function describeFailedUnpacking(value: null | undefined, number: number): string {
  const { unit, plan } = siteNumbered<UnpackingSite>(number);
  const textOf = ({ start, end }: Range): string => unit.script.text.slice(start, end);
  const subject = plan.names?.map(textOf).join('.') ?? '(intermediate value)';
  const property = plan.key ? `property '${textOf(plan.key)}' of ` : '';
  return `Cannot destructure ${property}'${subject}' as it is ${value}.`;
}
