/** Finds a comparison that ran in the source that it was compiled from. */
import { MAX_LINE } from '../../analysis/excerpt/excerpt.js';
import type { Lines } from '../../analysis/parse/lines.js';
import type { Range } from '../../analysis/parse/source.js';
import type { ComparisonSite } from '../../analysis/plan/plan.js';
import { type Candidate, findByWords } from './by-words.js';
import { type Layout, layoutOf, sitesLike } from './layout.js';
import { isProjectBundle } from './project-search.js';
import type { Original, Point } from './script.js';
import type { Unit } from './units.js';

/** A comparison in the code that runs. */
export interface RunningSite {
  unit: Unit;
  plan: ComparisonSite;
}

export interface Written {
  original: Original;
  layout: Layout;
  range: Range;
  /** The comparison as it is in the original, with its operands in the order in which they run. */
  written?: ComparisonSite;
  /**
   * The comparison as a baseline of format 1 may know it: in the generated code, if no source map leads from there to
   * the original, or by its text alone, if the original has Flow types.
   */
  generated?: Written;
}

/** The call or expression that starts at an offset, as far as brackets show it. */
function extentFrom(lines: Lines, start: number): Range {
  const limit = Math.min(lines.endOf(lines.positionOf(start).line), start + MAX_LINE);
  let [end, depth] = [start, 0];
  for (; end < limit; end++) {
    const character = lines.text[end] as string;
    if (character === '(') depth++;
    else if (character === ')' && depth-- <= 1) return { start, end: depth < 0 ? end : end + 1 };
    else if (character === ';' && depth === 0) break;
  }
  return { start, end };
}

/** A map gives only starts. It can be trusted if those of both operands lie in one comparison. */
function findByMap({ unit, plan }: RunningSite, points: Point[]): Candidate | undefined {
  const inSecond = points.filter(({ from }) => from >= plan.operands[1].start);
  for (const first of points.filter(({ from }) => from === points[0]?.from)) {
    const isIn = ({ start, end }: Range, { lines, offset }: Point): boolean =>
      lines === first.lines && start <= offset && offset < end;
    const [site] = sitesLike(plan, first, unit)
      .filter((each) => isIn(each, first) && inSecond.some((point) => isIn(each, point)))
      .sort((a, b) => a.end - a.start - (b.end - b.start));
    if (!site) continue;
    const isSwapped =
      !inSecond.some((point) => isIn(site.operands[1], point)) && isIn(site.operands[0], inSecond[0] as Point);
    return { original: first, site, isSwapped };
  }
  return undefined;
}

/** For a call that is known only by where it was made, or code that cannot be parsed again. */
function findOnLine({ unit, plan }: RunningSite, point: Point): Candidate | undefined {
  const { lines, offset } = point;
  const { line } = lines.positionOf(offset);
  const [site] = sitesLike(plan, point, unit)
    .filter(({ start, end }) => start <= lines.endOf(line) && end >= lines.startOf(line))
    .sort((a, b) => Math.abs(a.start - offset) - Math.abs(b.start - offset));
  return site && { original: point, site, isSwapped: false };
}

function findCandidate(running: RunningSite, start: Point): Candidate | undefined {
  const { unit, plan } = running;
  const isMapped = start.lines !== unit.script.lines;
  if (plan.end === plan.start) return isMapped ? findOnLine(running, start) : undefined;
  if (isMapped) {
    const points = unit.script.pointsWithin(plan);
    return findByMap(running, points) ?? findByWords(plan, unit, [start, ...points]) ?? findOnLine(running, start);
  }
  const found = isProjectBundle(unit) ? findByWords(plan, unit, []) : undefined;
  return found ?? { original: start, site: plan, isSwapped: false };
}

function inRunningOrder({ site, isSwapped }: Candidate, plan: ComparisonSite): ComparisonSite {
  const literalSide = ({ operands: [left, right] }: ComparisonSite): number => +!!right.literal - +!!left.literal;
  // A literal on one side, in both texts, is the surest sign.
  const agreement = literalSide(site) * literalSide(plan);
  // Only an operator's operands can change places.
  if (!(agreement === 0 ? isSwapped : agreement < 0) || !/^(?:[=!]==?|switch)$/.test(site.operator)) return site;
  return { ...site, operands: [site.operands[1], site.operands[0]], guessSide: site.guessSide === 0 ? 1 : 0 };
}

function describe({ unit, plan }: RunningSite, start: Point, candidate: Candidate | undefined): Written {
  const { file, lines } = candidate?.original ?? start;
  const [original, written] = [{ file, lines }, candidate && inRunningOrder(candidate, plan)];
  return { original, layout: layoutOf(original, unit), range: written ?? extentFrom(lines, start.offset), written };
}

function findAsMapped(running: RunningSite, mapped: Point): Written {
  const { unit, plan } = running;
  if (mapped.lines !== unit.script.lines) return describe(running, mapped, findOnLine(running, mapped));
  return describe(
    running,
    mapped,
    plan.end > plan.start ? { original: mapped, site: plan, isSwapped: false } : undefined,
  );
}

function find(running: RunningSite): Written {
  const { unit, plan } = running;
  const start = unit.script.pointAt(plan.start);
  const candidate = findCandidate(running, start);
  const found = describe(running, start, candidate);
  const wasSearchedFor = start.lines === unit.script.lines && found.original.lines !== start.lines;
  const mapped = wasSearchedFor ? start : start.mapped;
  if (!mapped) return found.layout.hasFlowTypes ? { ...found, generated: describe(running, start, undefined) } : found;
  const generated = findAsMapped(running, mapped);
  // Another file that lacks the comparison has changed since it was compiled.
  return !candidate && generated.written && mapped.file !== start.file ? generated : { ...found, generated };
}

const known = new WeakMap<ComparisonSite, Written>();

export function findWritten(running: RunningSite): Written {
  if (!known.has(running.plan)) known.set(running.plan, find(running));
  return known.get(running.plan) as Written;
}
