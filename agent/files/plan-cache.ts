import type { Locator } from '../../analysis/plan/draft.js';
import type { Plan, PlanOptions, SitePlan } from '../../analysis/plan/plan.js';
import { loadPlanner } from '../host/bundles.js';
import { cached } from './cache.js';

export function cachedPlan(source: string, options: PlanOptions, locate: Locator): Plan {
  let fresh: Plan | undefined;
  const lines = cached(JSON.stringify(options), source, () => {
    fresh = loadPlanner().planRewrite(source, options, locate);
    return `${JSON.stringify(fresh)}\n${JSON.stringify(fresh.sites())}`;
  });
  if (fresh) return fresh;
  const firstEnd = lines.indexOf('\n');
  const plan = JSON.parse(lines.slice(0, firstEnd)) as Plan;
  let sites: SitePlan[] | undefined;
  plan.sites = () => (sites ??= JSON.parse(lines.slice(firstEnd)) as SitePlan[]);
  return plan;
}
