/** Describes where a comparison is written, in the original source. */
import type { Excerpt, Site } from '../../recorder/events.js';
import type { ComparisonSite, Range } from '../rewrite/plan.js';
import { isKnownTestFile } from '../runners/test-files.js';
import type { Lines } from '../source/lines.js';
import { cachedPlan } from '../source/plan-cache.js';
import { planOptionsFor } from '../source/plan-options.js';
import { type Original, Script } from '../source/script.js';
import type { Hider } from './hiding.js';
import { MaskedSource } from './masking.js';
import type { Occurrence } from './occurrence.js';
import { placeIn } from './places.js';

const CONTEXT_LINES = 2;
const MAX_LINE = 240;
const CLIPPED_CONTEXT = 60;
const MAX_COMPARISON = 1000;
const IGNORE = /eqtrace-ignore\b:?(.*?)(?:\*\/)?$/m;

interface Layout {
  sites: ComparisonSite[];
  isModule: boolean;
}

const layouts = new WeakMap<Lines, Layout>();

/** A source map gives only a rough start. Planning the original text too gives the comparison's real extent. */
function layoutOf({ file, lines }: Original, { unit }: Occurrence): Layout {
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

function findWritten(occurrence: Occurrence): {
  original: Original;
  layout: Layout;
  range: Range;
  written?: ComparisonSite;
} {
  const { unit, plan } = occurrence;
  const original = unit.script.originalAt(plan.start);
  const { lines, line, column } = original;
  const layout = layoutOf(original, occurrence);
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

function excerptOf(source: MaskedSource): Excerpt {
  const { lines, comparison } = source;
  const mark = { start: comparison.start, end: Math.min(comparison.end, comparison.start + MAX_COMPARISON) };
  const isShort = (line: number): boolean =>
    line >= 1 && line <= lines.count && lines.endOf(line) - lines.startOf(line) <= MAX_LINE;
  const reach = (line: number, step: number): number => {
    let edge = line;
    while (Math.abs(edge - line) < CONTEXT_LINES && isShort(edge + step)) edge += step;
    return edge;
  };
  const [first, last] = [lines.positionOf(mark.start).line, lines.positionOf(mark.end).line];
  const from = isShort(first)
    ? lines.startOf(reach(first, -1))
    : Math.max(lines.startOf(first), mark.start - CLIPPED_CONTEXT);
  const end = isShort(last) ? lines.endOf(reach(last, 1)) : Math.min(lines.endOf(last), mark.end + CLIPPED_CONTEXT);
  const start = Math.max(from, source.start);
  const [before, marked, after] = [{ start, end: mark.start }, mark, { start: mark.end, end }].map((range) =>
    source.show(range).replace(/\r\n?|[\u2028\u2029]/g, '\n'),
  ) as [string, string, string];
  return {
    firstLine: lines.positionOf(start).line,
    lines: (before + marked + after).split('\n'),
    markStart: before.length,
    markEnd: before.length + marked.length,
  };
}

/** A comment counts on the comparison's own lines, or above it if it has that line to itself. */
function ignoreFor(source: MaskedSource): Site['ignore'] {
  const { lines, comparison } = source;
  const first = lines.positionOf(comparison.start).line;
  const reach = {
    start: lines.startOf(Math.max(1, first - 1)),
    end: lines.endOf(lines.positionOf(comparison.end).line),
  };
  for (const comment of source.commentsIn(reach)) {
    const reason = IGNORE.exec(lines.text.slice(comment.start, comment.end))?.[1];
    const lead = lines.text.slice(lines.startOf(lines.positionOf(comment.start).line), comment.start);
    if (reason !== undefined && (comment.end > lines.startOf(first) || lead.trim() === ''))
      return { reason: source.hider.hide(reason.trim()) };
  }
  return undefined;
}

export function describeSite(
  occurrence: Occurrence,
  hider: Hider,
): { site: Site; operandCodes: (string | undefined)[] } {
  const { original, layout, range, written } = findWritten(occurrence);
  const { file, lines } = original;
  const { unit } = occurrence;
  const source = new MaskedSource(lines, file.file, range, hider);
  const [start, end] = [lines.positionOf(range.start), lines.positionOf(range.end)];
  const code = source.skeleton(range).slice(0, MAX_LINE);
  const functionNameOf = (site?: ComparisonSite): string =>
    site?.functionName ? lines.text.slice(site.functionName.start, site.functionName.end) : '';
  const functionName = functionNameOf(written);
  const isTwin = (site: ComparisonSite): boolean =>
    site.start < range.start &&
    site.start >= source.start &&
    functionNameOf(site) === functionName &&
    site.method === written?.method &&
    source.skeleton(site).slice(0, MAX_LINE) === code;
  const earlierCalls = (): number =>
    lines.text.slice(0, range.start).split(lines.text.slice(range.start, range.end)).length - 1;

  const site: Site = {
    ...placeIn(file, start.line, start.column),
    functionName: functionName ? hider.hide(functionName) : undefined,
    endLine: end.line,
    endColumn: end.column,
    code,
    occurrence: written ? layout.sites.filter(isTwin).length : earlierCalls(),
    excerpt: excerptOf(source),
    moduleKind: layout.isModule ? 'module' : 'commonjs',
    inTestFile: file.hasTestName || unit.plan.registersTests || isKnownTestFile(file.file) || undefined,
    ignore: file.installedAs === undefined ? ignoreFor(source) : undefined,
  };
  const operandCodes = written?.operands.map((operand) =>
    operand.end - operand.start > MAX_LINE ? undefined : source.show(operand).replace(/\s*\n\s*/g, ' '),
  );
  return { site, operandCodes: operandCodes ?? [] };
}
