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
/** In characters. A bundle keeps one file's code together. */
const MAX_TWIN_DISTANCE = 20_000;

const readers = new WeakMap<Lines, SiteWordsReader | undefined>();
const wordsBySite = new WeakMap<ComparisonSite, SiteWords | undefined>();

function wordsAt({ file, lines }: Original, site: ComparisonSite, reach: number): SiteWords | undefined {
  if (!readers.has(lines)) readers.set(lines, loadPlanner().readSiteWords(file.file, lines.text));
  if (!wordsBySite.has(site)) wordsBySite.set(site, readers.get(lines)?.(site, reach));
  return wordsBySite.get(site);
}

/** Comparisons that read alike, as those of two handlers do, are in the same order in both texts. */
function amongTwins(best: Candidate, all: Candidate[], plan: ComparisonSite, unit: Unit): Candidate {
  const { gistOf } = loadPlanner();
  const writtenGist = ({ original, site }: Candidate): string =>
    gistOf(wordsAt(original, site, WRITTEN_REACH) as SiteWords);
  const twins = all.filter(
    (each) => each.original.lines === best.original.lines && writtenGist(each) === writtenGist(best),
  );
  if (twins.length < 2) return best;
  const runningGist = (site: ComparisonSite): string => gistOf(wordsAt(unit.script, site, RUNNING_REACH) as SiteWords);
  const running = sitesLike(plan, unit.script, unit).filter(
    (site) => Math.abs(site.start - plan.start) < MAX_TWIN_DISTANCE && runningGist(site) === runningGist(plan),
  );
  if (running.length !== twins.length) return best;
  const index = running.filter(({ start }) => start < plan.start).length;
  return twins.sort((a, b) => a.site.start - b.site.start)[index] ?? best;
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
      const bonus = support * WEIGHT_OF_MAP + pathLikeness(unit.file, original.file);
      return { original, site, isSwapped, score: score + bonus, isSure: support > 0 || isConvincing };
    }),
  );
  // The next best is no answer: a wrong line is worse than a place in the bundle.
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best?.isSure ? amongTwins(best, scored, plan, unit) : undefined;
}
