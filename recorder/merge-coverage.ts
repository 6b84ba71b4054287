import type { BlindSpot, Coverage, SourceCheck } from '../model/events.js';

export interface Shard {
  project?: string;
  coverage: Coverage;
}

export function mergeCoverage(shards: Shard[]): Coverage {
  const all = shards.map(({ coverage }) => coverage);
  const sampledSites = all.reduce((most, { sampledSites = 0 }) => Math.max(most, sampledSites), 0);
  return {
    processes: all.reduce((sum, { processes }) => sum + processes, 0),
    // Shards load many of the same files and record only how many, so the largest count is all that is certain.
    files: all.reduce((most, { files }) => Math.max(most, files), 0),
    tests: all.reduce((sum, { tests }) => sum + tests, 0),
    subset: all.some(({ subset }) => subset),
    secrets: distinct(all.flatMap(({ secrets }) => secrets)),
    ...(all.some(({ checks }) => checks) && { checks: mergeChecks(all.flatMap(({ checks = [] }) => checks)) }),
    secretTestFiles: distinct(all.flatMap(({ secretTestFiles }) => secretTestFiles)),
    ...(sampledSites > 0 && { sampledSites }),
    blindSpots: distinct(shards.flatMap((shard) => standingBlindSpots(shard, shards))),
  };
}

function keyOf({ site: { file, line, column, code }, method }: SourceCheck): string {
  return JSON.stringify([file, line, column, code, method]);
}

/** An earlier run read the source as it was then, so it only says which of today's checks ran. */
export function withoutRemovedChecks(earlier: Shard, latest: Shard): Shard {
  if (earlier.project !== latest.project || !latest.coverage.checks) return earlier;
  const written = new Set(latest.coverage.checks.map(keyOf));
  const checks = earlier.coverage.checks?.filter((check) => written.has(keyOf(check)));
  return { ...earlier, coverage: { ...earlier.coverage, checks } };
}

/** A check that ran in any shard has run. */
function mergeChecks(checks: SourceCheck[]): SourceCheck[] {
  const merged = new Map<string, SourceCheck>();
  for (const check of checks) {
    const key = keyOf(check);
    if (!merged.get(key)?.ran) merged.set(key, check);
  }
  return [...merged.values()];
}

/** A label that matched nothing in one shard is no blind spot if it matched in another shard of the same project. */
function standingBlindSpots({ project, coverage }: Shard, shards: Shard[]): BlindSpot[] {
  const isIn = (spot: BlindSpot, other: Shard): boolean =>
    other.project !== project || other.coverage.blindSpots.some(({ message }) => message === spot.message);
  return coverage.blindSpots.filter((spot) => spot.kind !== 'label' || shards.every((other) => isIn(spot, other)));
}

function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
