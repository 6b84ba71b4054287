/** From the findings in one file to edits that can all be applied together. */
import type { Node } from 'oxc-parser';
import type { Site } from '../../model/events.js';
import { MAX_LINE } from '../excerpt/excerpt.js';
import { MASK } from '../excerpt/known-values.js';
import { Lines } from '../parse/lines.js';
import type { Range } from '../parse/source.js';
import { isFunction, nameOf } from '../parse/syntax.js';
import { HELPER_FUNCTIONS, type HelperFunction } from './helper/helper-text.js';
import type { Advice, Edit, EditTarget } from './mends/edit.js';
import { adviceWithoutSource, editFor } from './mends/index.js';
import { isEqualityTest } from './mends/operator.js';
import { matchesMasked } from './text/masked-text.js';
import type { SourceTree } from './text/source-tree.js';
import type { Splice } from './text/splices.js';

export type PlacedTarget = EditTarget & { site: Site };

export interface FilePlan {
  /** One for each finding, in their order. Two findings can share an edit. */
  results: (Edit | Advice)[];
  edits: Edit[];
  /** The helper functions that the edits call. */
  calls: HelperFunction[];
  /** Any function that compares two strings will do: no edit compares bytes, or relies on narrowing. */
  isUndemanding: boolean;
}

const NOT_FOUND: Advice = {
  advice: 'The report does not give the exact extent of this comparison. Write it like this.',
};
const OVERLAPS: Advice = { advice: 'Another edit covers the same code. Run eqtrace again, and then fix.' };

/** Whether the file still has the code that the report shows. */
export function stillShows(lines: Lines, { excerpt, line }: Site): boolean {
  if (!excerpt) return line <= lines.count;
  return excerpt.lines.every((shown, index) => {
    const number = excerpt.firstLine + index;
    const real = lines.text.slice(lines.startOf(number), lines.endOf(number));
    // A long line is shown in part.
    return matchesMasked(real, real.length > MAX_LINE ? MASK + shown + MASK : shown);
  });
}

function nodeOf(tree: SourceTree, lines: Lines, { line, column, endLine, endColumn }: Site): Node | undefined {
  if (endLine === undefined || endColumn === undefined) return undefined;
  const rangeWith = (mark: number): Range => ({
    start: lines.startOf(line) + column - 1 - (line === 1 ? mark : 0),
    end: lines.startOf(endLine) + endColumn - 1 - (endLine === 1 ? mark : 0),
  });
  // Some loaders count a byte-order mark as a column.
  return tree.nodeAt(rangeWith(0)) ?? tree.nodeAt(rangeWith(1));
}

function collide(a: Splice, b: Splice): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

function mayRelyOnNarrowing(tree: SourceTree, { node }: Edit): boolean {
  if (!tree.typescript && !tree.text.includes('@ts-check')) return false;
  const scope = tree.enclosing(node, isFunction) ?? tree.program;
  const namesIn = (range: Range): string[] => tree.nodesIn(range).flatMap((part) => nameOf(part) ?? []);
  const later = new Set(namesIn({ start: node.end, end: scope.end }));
  return namesIn(node).some((name) => later.has(name));
}

/** Gives the edits that can be applied together, and puts something else in the place of each other one. */
function settle(results: FilePlan['results']): Edit[] {
  const proposed = results.flatMap((edit, index) =>
    'splices' in edit ? { edit, index, splices: edit.splices('') } : [],
  );
  const taken: typeof proposed = [];
  // An edit that includes another one's changes goes first, and then serves both findings.
  for (const proposal of proposed.sort((a, b) => b.splices.length - a.splices.length)) {
    const { splices, index } = proposal;
    const rival = taken.find((other) => other.splices.some((theirs) => splices.some((ours) => collide(ours, theirs))));
    const theirs = new Set(rival?.splices.map((splice) => JSON.stringify(splice)));
    if (!rival) taken.push(proposal);
    else results[index] = splices.every((ours) => theirs.has(JSON.stringify(ours))) ? rival.edit : OVERLAPS;
  }
  return taken.map(({ edit }) => edit);
}

export function planFile(tree: SourceTree, targets: PlacedTarget[]): FilePlan {
  const lines = new Lines(tree.text);
  const nodes = targets.map(({ site }) => nodeOf(tree, lines, site));
  const results = targets.map((target, index) =>
    nodes[index] ? editFor(tree, nodes[index], target) : (adviceWithoutSource(target) ?? NOT_FOUND),
  );

  const edits = settle(results);
  const comparesBytes = targets.some(({ operands }) => operands.some(({ type }) => type === 'bytes'));
  const isOfStrings = nodes.every((node) => isEqualityTest(node)) && !comparesBytes;
  return {
    results,
    edits,
    calls: HELPER_FUNCTIONS.filter((name) => edits.some(({ calls }) => calls === name)),
    isUndemanding: isOfStrings && !edits.some((edit) => mayRelyOnNarrowing(tree, edit)),
  };
}
