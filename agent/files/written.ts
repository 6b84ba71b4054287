/** Finds a comparison that ran in the source that it was compiled from. */
import { MAX_LINE } from '../../analysis/excerpt/excerpt.js';
import { Lines } from '../../analysis/parse/lines.js';
import type { Range } from '../../analysis/parse/source.js';
import type { ComparisonSite } from '../../analysis/plan/plan.js';
import { cachedPlan } from './plan-cache.js';
import { planOptionsFor } from './plan-options.js';
import { type Original, Script } from './script.js';
import { Unit } from './units.js';

/** A comparison in the code that runs. */
export interface RunningSite {
  unit: Unit;
  plan: ComparisonSite;
}

interface Layout {
  sites: ComparisonSite[];
  isModule: boolean;
}

const layouts = new WeakMap<Lines, Layout>();

/** A source map gives only a rough start. Planning the original text too gives the comparison's real extent. */
function layoutOf({ file, lines }: Original, { unit }: RunningSite): Layout {
  let layout = layouts.get(lines);
  if (!layout) {
    const options = (): ReturnType<typeof planOptionsFor> =>
      planOptionsFor(new Script(file, lines.text), { syntax: 'unknown', typescript: /\.[cm]?tsx?$/.test(file.file) });
    const plan =
      lines === unit.script.lines
        ? unit.plan
        : cachedPlan(lines.text, options(), (offset) => ({ file: file.file, ...lines.positionOf(offset) }));
    layout = { sites: plan.sites().filter((site) => site.kind === 'comparison'), isModule: plan.isModule };
    layouts.set(lines, layout);
  }
  return layout;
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

export function findWritten(running: RunningSite): {
  original: Original;
  layout: Layout;
  range: Range;
  written?: ComparisonSite;
} {
  const { unit, plan } = running;
  const original = unit.script.originalAt(plan.start);
  const { lines, line, column } = original;
  const layout = layoutOf(original, running);
  const offset = lines.startOf(line) + column - 1;
  let written: ComparisonSite | undefined;
  if (lines === unit.script.lines) written = plan.end > plan.start ? plan : undefined;
  else {
    const [lineStart, lineEnd] = [lines.startOf(line), lines.endOf(line)];
    // A minifier turns `===` into `==`, or negates it.
    const kindOf = ({ operator }: ComparisonSite): string => operator.replace(/^[=!]==?$/, '==');
    written = layout.sites
      .filter(
        (site) =>
          site.method === plan.method &&
          kindOf(site) === kindOf(plan) &&
          site.start <= lineEnd &&
          site.end >= lineStart,
      )
      .sort((a, b) => Math.abs(a.start - offset) - Math.abs(b.start - offset))[0];
  }
  return { original, layout, range: written ?? extentFrom(lines, offset), written };
}
