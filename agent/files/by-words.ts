/** Tells which comparison was compiled into a running one by their words, where a map is loose or missing. */
import type { SiteWords, SiteWordsReader } from '../../analysis/locate/site-words.js';
import type { Lines } from '../../analysis/parse/lines.js';
import type { Range } from '../../analysis/parse/source.js';
import type { ComparisonSite } from '../../analysis/plan/plan.js';
import { loadPlanner } from '../host/bundles.js';
import { sitesLike } from './layout.js';
import { likelySources, pathLikeness } from './project-search.js';
import type { Original, Point } from './script.js';
import type { Unit } from './units.js';

export interface Candidate {
  original: Original;
  site: ComparisonSite;
  isSwapped: boolean;
}

/** In words. Inlining puts more between those that were written side by side. */
const WRITTEN_REACH = 25;
const RUNNING_REACH = 120;
const WEIGHT_OF_MAP = 6;

const readers = new WeakMap<Lines, SiteWordsReader | undefined>();

function wordsAt({ file, lines }: Original, site: ComparisonSite, reach: number): SiteWords | undefined {
  if (!readers.has(lines)) readers.set(lines, loadPlanner().readSiteWords(file.file, lines.text));
  return readers.get(lines)?.(site, reach);
}

/** Several comparisons that read alike are in the same order in both texts. */
function amongTwins(tied: Candidate[], plan: ComparisonSite, unit: Unit): Candidate | undefined {
  const inOneFile = tied.filter(({ original }) => original.lines === tied[0]?.original.lines);
  if (inOneFile.length < 2) return tied[0];
  const gistAt = (site: ComparisonSite): string =>
    loadPlanner().gistOf(wordsAt(unit.script, site, RUNNING_REACH) as SiteWords);
  const gist = gistAt(plan);
  const earlier = sitesLike(plan, unit.script, unit).filter((site) => site.start < plan.start && gistAt(site) === gist);
  return inOneFile[earlier.length % inOneFile.length];
}

/** 2 for a comparison that the map points into, 1 for one on a line that it points at, and otherwise 0. */
function supportFor({ start, end }: Range, { lines }: Original, points: Point[]): number {
  const isAnyIn = (from: number, to: number): boolean =>
    points.some((point) => point.lines === lines && from <= point.offset && point.offset < to);
  if (isAnyIn(start, end)) return 2;
  return Number(isAnyIn(lines.startOf(lines.positionOf(start).line), lines.endOf(lines.positionOf(end).line) + 1));
}

/** `points` are what a map says of the comparison. With none, the project is searched. */
export function findByWords(plan: ComparisonSite, unit: Unit, points: Point[]): Candidate | undefined {
  const mapped = [...new Map(points.map(({ file, lines }) => [lines, { file, lines }])).values()];
  if (mapped.length > 0 && mapped.every((original) => sitesLike(plan, original, unit).length === 0)) return undefined;
  const running = wordsAt(unit.script, plan, RUNNING_REACH);
  if (!running) return undefined;
  const scored = (mapped.length > 0 ? mapped : likelySources(unit.file, running)).flatMap((original) =>
    sitesLike(plan, original, unit).flatMap((site) => {
      const written = wordsAt(original, site, WRITTEN_REACH);
      if (!written) return [];
      const { score, isConvincing, isSwapped } = loadPlanner().likenessOf(running, written);
      const support = supportFor(site, original, points);
      if (support === 0 && !isConvincing) return [];
      return {
        original,
        site,
        isSwapped,
        score: score + support * WEIGHT_OF_MAP + pathLikeness(unit.file, original.file),
      };
    }),
  );
  const best = Math.max(...scored.map(({ score }) => score));
  return amongTwins(
    scored.filter(({ score }) => score === best),
    plan,
    unit,
  );
}
