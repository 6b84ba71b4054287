/** The comparisons that an original file has, as planning it finds them. */
import type { Lines } from '../../analysis/parse/lines.js';
import { asWritten } from '../../analysis/parse/source.js';
import type { ComparisonSite, Plan } from '../../analysis/plan/plan.js';
import { cachedPlan } from './plan-cache.js';
import { planOptionsFor } from './plan-options.js';
import { type Original, Script } from './script.js';
import type { Unit } from './units.js';

export interface Layout extends Pick<Plan, 'isModule' | 'hasFlowTypes'> {
  sites: ComparisonSite[];
}

const layouts = new WeakMap<Lines, Layout>();

/** `unit` is the code that runs, whose plan will do if it is its own original. */
export function layoutOf({ file, lines }: Original, unit: Unit): Layout {
  let layout = layouts.get(lines);
  if (!layout) {
    const options = (): ReturnType<typeof planOptionsFor> =>
      planOptionsFor(new Script(file, lines.text), asWritten(file.file));
    const plan =
      lines === unit.script.lines
        ? unit.plan
        : cachedPlan(lines.text, options(), (offset) => ({ file: file.file, ...lines.positionOf(offset) }));
    const sites = plan.sites().filter((site) => site.kind === 'comparison');
    layout = { sites, isModule: plan.isModule, hasFlowTypes: plan.hasFlowTypes };
    layouts.set(lines, layout);
  }
  return layout;
}

/** A minifier turns `===` into `==`, negates it, or makes it of a `switch`. */
function kindOf({ method, operator }: ComparisonSite): string {
  return `${method} ${operator.replace(/^(?:[=!]==?|switch)$/, '==')}`;
}

/** The comparisons in an original that a running one could have been compiled from. */
export function sitesLike(plan: ComparisonSite, original: Original, unit: Unit): ComparisonSite[] {
  return layoutOf(original, unit).sites.filter((site) => kindOf(site) === kindOf(plan));
}
