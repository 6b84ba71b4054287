/** Plans by content. An entry that is damaged or cannot be written only costs the time to plan again. */
import { hashOf } from '../host/bytes.js';
import { makeFolder, readText, replaceFile } from '../host/files.js';
import { join } from '../host/paths.js';
import { threadName } from '../journal.js';
import type { Locator } from '../rewrite/draft.js';
import type { Plan, PlanOptions, SitePlan } from '../rewrite/plan.js';
import { planRewrite } from '../rewrite/planner.js';
import { settings } from '../settings.js';

/** A digest of the agent's source, from the build: another build may plan differently. */
declare const EQTRACE_BUILD: string;

let folderState: 'unknown' | 'made' | 'unwritable' = 'unknown';

function read(key: string): Plan | undefined {
  const [checksum, head = '', sites = ''] = readText(join(settings.config.cacheDir, key))?.split('\n') ?? [];
  if (checksum === undefined || checksum !== hashOf(key, head, sites)) return undefined;
  let parsed: SitePlan[] | undefined;
  return { ...(JSON.parse(head) as Plan), sites: () => (parsed ??= JSON.parse(sites) as SitePlan[]) };
}

function store(key: string, plan: Plan): void {
  if (folderState === 'unwritable') return;
  const { cacheDir } = settings.config;
  const [head, sites] = [JSON.stringify(plan), JSON.stringify(plan.sites())];
  try {
    if (folderState === 'unknown') makeFolder(cacheDir);
    folderState = 'made';
    replaceFile(
      join(cacheDir, key),
      [hashOf(key, head, sites), head, sites].join('\n'),
      join(cacheDir, `${threadName}.tmp`),
    );
  } catch {
    folderState = 'unwritable';
  }
}

export function cachedPlan(source: string, options: PlanOptions, locate: Locator): Plan {
  const key = hashOf(EQTRACE_BUILD, JSON.stringify(options), source);
  const cached = read(key);
  if (cached) return cached;
  const plan = planRewrite(source, options, locate);
  store(key, plan);
  return plan;
}
