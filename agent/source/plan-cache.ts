import { loadPlanner } from '../host/bundles.js';
import type { Locator } from '../rewrite/draft.js';
import type { Plan, PlanOptions, SitePlan } from '../rewrite/plan.js';
import { cached } from './cache.js';

export function cachedPlan(source: string, options: PlanOptions, locate: Locator): Plan {
  const lines = cached(JSON.stringify(options), source, () => {
    const fresh = loadPlanner().planRewrite(source, options, locate);
    return `${JSON.stringify(fresh)}\n${JSON.stringify(fresh.sites())}`;
  });
  const firstEnd = lines.indexOf('\n');
  const plan = JSON.parse(lines.slice(0, firstEnd)) as Plan;
  let sites: SitePlan[] | undefined;
  plan.sites = () => (sites ??= JSON.parse(lines.slice(firstEnd)) as SitePlan[]);
  return plan;
}
