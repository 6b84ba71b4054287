/** What happens to each piece of code on its way to V8, whichever hook caught it. */
import type { Dialect } from '../../analysis/parse/source.js';
import { isRewritten } from '../../analysis/plan/splice.js';
import { isPackageManagerName } from '../../model/tools.js';
import type { Shift } from '../files/mapping.js';
import { sourceFile, type SourceFile } from '../files/source-file.js';
import { type Unit, unitAt } from '../files/units.js';
import { isWatched, rewrite } from '../files/watch.js';
import { isMainThread } from '../host/built-ins.js';
import { isAgentLoading } from '../host/bundles.js';
import { entryPath } from '../host/entry.js';
import { attempt, write } from '../host/journal.js';
import { basename } from '../host/paths.js';

/** How a file comes to be loaded. */
interface Route {
  /** The file that requires this one, if that is known. */
  parent?: string;
  /** Run through `vm`, as Jest and Vitest run the code under test. */
  throughVm?: boolean;
}

export interface Load extends Dialect, Route {
  path: string;
  text: string;
  shift?: Shift;
}

/** Gets the code that is about to run, unless that is loaded on another thread. */
type Listener = (unit?: Unit) => void;

const listeners: Listener[] = [];
let isRunnerOnly = false;

export function beforeCodeRuns(listener: Listener): void {
  listeners.push(listener);
}

/** From now on, code can run that this thread has not seen beforehand. */
export function expectUnseenCode(): void {
  for (const listener of listeners) listener();
}

export function isPackageManager(): boolean {
  const entry = entryPath();
  if (entry === undefined || !isPackageManagerName(basename(entry).replace(/\.[cm]?js$/, ''))) return false;
  const { isTool, file } = sourceFile(entry);
  return isTool || /^\.\.\/|(?:^|\/)\.yarn\//.test(file);
}

/**
 * Jest, and Vitest's main thread, load only their own dependencies through Node. There are hundreds, and the
 * application gets its own copies elsewhere. A global set-up file is the exception, and brings its own in.
 */
function belongsToRunner(source: SourceFile, { parent, throughVm }: Route): boolean {
  const { installedAs, inside } = source;
  if (installedAs === 'jest-config' || installedAs === 'jest-runner') isRunnerOnly = true;
  // tap runs each test file in a process of its own.
  if (installedAs === '@tapjs/run' && sourceFile(entryPath() ?? '').installedAs === 'tap') isRunnerOnly = true;
  if (installedAs === 'vitest' && isMainThread && inside === 'vitest.mjs') isRunnerOnly = true;
  if (throughVm && installedAs === undefined && sourceFile(entryPath() ?? '').installedAs === 'vitest')
    isRunnerOnly = false;
  if (installedAs === undefined || throughVm) return false;
  if (parent !== undefined && unitAt(parent)) return false;
  return isRunnerOnly || (installedAs === 'typescript' && parent !== undefined && sourceFile(parent).isTool);
}

export function isWanted(path: string, route: Route = {}): boolean {
  const source = sourceFile(path);
  return !belongsToRunner(source, route) && isWatched(source);
}

function announce(unit: Unit): void {
  const { file, path, installedAs, hasTestName } = unit.file;
  if (installedAs === undefined && (hasTestName || unit.plan.registersTests || path === entryPath())) {
    write({ type: 'started', file, time: Date.now() });
  }
  for (const listener of listeners) listener(unit);
}

function prepare(load: Load): string {
  const { path, text, syntax, typescript, shift } = load;
  if (!isWanted(path, load) || isRewritten(text)) return text;
  const unit = rewrite(sourceFile(path), text, { syntax, typescript }, shift);
  announce(unit);
  return unit.code;
}

/** The project's own files can be the first sign of a new test file, or of a change to its surroundings. */
export function noteCodeRunsAgain(path: string): void {
  const unit = unitAt(path);
  if (unit && unit.file.installedAs === undefined) announce(unit);
}

/** Returns the code to run. Code that passes two hooks is rewritten by the first. */
export function prepareCode(load: Load): string {
  if (isAgentLoading()) return load.text;
  return attempt('loading code', () => prepare(load)) ?? load.text;
}
