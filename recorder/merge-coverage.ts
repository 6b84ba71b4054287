import type { BlindSpot, Coverage } from '../model/events.js';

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
    secretTestFiles: distinct(all.flatMap(({ secretTestFiles }) => secretTestFiles)),
    ...(sampledSites > 0 && { sampledSites }),
    blindSpots: distinct(shards.flatMap((shard) => standingBlindSpots(shard, shards))),
  };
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
