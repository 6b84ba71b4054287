import type { ComparisonSite } from '../../analysis/plan/plan.js';
import { currentScope } from '../context/tests.js';
import { findWritten, type RunningSite } from '../files/written.js';
import { write } from '../host/journal.js';

const marked = new WeakSet<ComparisonSite>();

export function isMarkedAsRun({ plan }: RunningSite): boolean {
  return marked.has(plan);
}

/** Notes once in a process that a test ran a comparison. The command then holds that against the project's source. */
export function markAsRun(running: RunningSite): void {
  if (!running.plan.isCandidate || marked.has(running.plan)) return;
  const scope = currentScope();
  if (!scope.chosen) return;
  marked.add(running.plan);
  const { original, range, written } = findWritten(running);
  if (original.file.installedAs !== undefined || original.file.hasTestName) return;
  const [start, end] = [original.lines.positionOf(range.start), original.lines.positionOf(range.end)];
  const place = { file: original.file.file, ...start, endColumn: written && end.column };
  write({ type: 'ran', ...place, testFile: scope.file });
}
