/** Decides whether to watch a file, and rewrites it. Every way of loading code comes through here. */
import type { Dialect } from '../../analysis/parse/source.js';
import type { Plan } from '../../analysis/plan/plan.js';
import { splice } from '../../analysis/plan/splice.js';
import { unwatched, UNWATCHED } from '../../analysis/plan/unwatched.js';
import { isExcluded } from '../../config/exclusions.js';
import { entryPath } from '../host/entry.js';
import { attempt, leaveSign, reportBlindSpot, writeLater, writeOnce } from '../host/journal.js';
import { settings } from '../host/settings.js';
import type { Shift } from './mapping.js';
import { findCallers } from './places.js';
import { cachedPlan } from './plan-cache.js';
import { planOptionsFor } from './plan-options.js';
import { Script } from './script.js';
import { packageOf, type SourceFile } from './source-file.js';
import { Unit } from './units.js';
import { addVersion, reviveVersion } from './versions.js';

let nextSite = 0;

/** Gives another thread's rewriting its own range of site numbers. */
export function numberSitesFrom(first: number): void {
  nextSite = first;
}

export function isWatched(source: SourceFile): boolean {
  const { dependencies, exclusions } = settings.config;
  if (source.isTool) return false;
  if (source.installedAs === undefined) return !isExcluded(source.file, exclusions);
  if (typeof dependencies === 'boolean') return dependencies;
  return listedNamesOf(source).length > 0;
}

/** The entries of `dependencies` that a file falls under. */
function listedNamesOf(source: SourceFile): string[] {
  const { dependencies } = settings.config;
  if (typeof dependencies === 'boolean') return [];
  return dependencies.filter((name) => name === source.installedAs || name === packageOf(source)?.name);
}

export function reportUnwatched(source: SourceFile, reason: string): void {
  // A loader such as ts-node runs its compiler from bytecode. That is none of the program's code.
  if (source.installedAs === 'typescript' && findCallers(0).isToolsWork) return;
  if (isWatched(source)) reportBlindSpot('file', `${source.file} ${UNWATCHED}${reason}.`, source.file);
}

/** A limit is the same on every run, and a blind spot. The agent's own failure on a file of the project is a fault. */
function unrewritten({ installedAs }: SourceFile): Plan {
  const message = 'The agent failed to rewrite a file of the project, which ran unwatched. The blind spots name it.';
  if (installedAs === undefined) leaveSign({ type: 'fault', message });
  return unwatched('it could not be rewritten');
}

export function rewrite(source: SourceFile, text: string, dialect: Dialect, shift?: Shift): Unit {
  const { file, path } = source;
  const known = reviveVersion(path, text, dialect, shift);
  if (known) return known;
  const script = new Script(source, text, shift);
  const locate = (offset: number): { file: string; line: number; column: number } => {
    const { file: original, line, column } = script.originalAt(offset);
    return { file: original.file, line, column };
  };
  const plan =
    attempt('rewriting code', () => cachedPlan(text, planOptionsFor(script, dialect), locate)) ?? unrewritten(source);

  for (const gap of plan.gaps) reportBlindSpot('file', `${file} ${gap}.`, file);
  for (const key of plan.matchedMarks) writeOnce({ type: 'label', key });
  for (const name of listedNamesOf(source)) writeOnce({ type: 'dependency', name });
  if (!plan.gaps.some((gap) => gap.startsWith(UNWATCHED))) {
    const inProject = source.installedAs === undefined || path === entryPath();
    if (inProject) writeOnce({ type: 'file', file, inProject });
    else writeLater({ type: 'file', file, inProject });
  }
  const unit = new Unit(path, splice(text, plan, nextSite), plan, nextSite, shift);
  nextSite += plan.siteCount;
  addVersion(unit, dialect, text.length);
  return unit;
}
