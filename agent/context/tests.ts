/** Which test is running. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { sourceFile } from '../files/source-file.js';
import { entryPath } from '../host/entry.js';
import { threadName, write, writeOnce } from '../host/journal.js';
import { fileOf } from '../host/paths.js';
import type { Inheritance } from '../session/environment.js';
import { startActivity } from './activity.js';
import { isChosenFile, isChosenName, isChosenOutsideTests } from './selection.js';
import { isTestFile, registerTestFile } from './test-files.js';

/** A test, or a file's code outside its tests. */
export interface TestScope {
  key: string;
  file?: string;
  name?: string;
  chosen: boolean;
  parent?: TestScope;
  /** The events that it has recorded, so that a repeat costs little. */
  seen: Set<string>;
  touchedSecret: boolean;
}

const running: TestScope[] = [];
/** Only tests that overlap use this, because on Node 20 it slows down every promise. */
const overlapping = new AsyncLocalStorage<TestScope>();
const tracked = new WeakSet<TestScope>();
let outside: TestScope | undefined;
let inherited: Inheritance['test'];
let testCount = 0;
let openRequests = 0;
/** For a server that runs apart from the tests, as one from a global set-up does. Any chosen test may be its client. */
const sharedServer: TestScope = { key: 'shared server', chosen: true, seen: new Set(), touchedSecret: false };
const endListeners: (() => void)[] = [];

function relativeFile(scriptName: string | undefined): string | undefined {
  const path = scriptName === undefined ? undefined : fileOf(scriptName);
  return path === undefined ? undefined : sourceFile(path).file;
}

function scopeOutsideTests(file: string | undefined): TestScope {
  return { key: `outside ${file}`, file, chosen: isChosenOutsideTests(file), seen: new Set(), touchedSecret: false };
}

export function inheritTest(test: Inheritance['test']): void {
  inherited = test;
}

/** Says whose code is running between tests: its imports, suites and hooks. */
export function enterTestFile(scriptName: string | undefined): void {
  const file = relativeFile(scriptName);
  if (file === undefined || outside?.file === file) return;
  registerTestFile(file);
  if (running.length === 0) startActivity();
  outside = scopeOutsideTests(file);
}

/** Says that what runs next, outside a test, belongs to no one file. */
export function leaveTestFile(): void {
  outside = undefined;
}

export function beginTest(scriptName: string | undefined, names: string[], parent?: TestScope): TestScope {
  enterTestFile(scriptName);
  const file = relativeFile(scriptName) ?? parent?.file ?? outside?.file;
  const chosen = parent?.chosen === true || (isChosenFile(file) && isChosenName(names));
  const test = {
    key: `${threadName} ${testCount++}`,
    file,
    name: names.join(' > '),
    chosen,
    parent,
    seen: new Set<string>(),
    touchedSecret: false,
  };
  if (running.some((other) => !isAncestor(other, test))) tracked.add(test);
  running.push(test);
  startActivity();
  write({ type: 'test', chosen });
  return test;
}

/** For a test that is only known to have begun, and in which file. It is not counted, but it ends what the last one left open. */
export function beginUnnamedTest(scriptName: string): void {
  enterTestFile(scriptName);
  for (const listener of endListeners) listener();
}

function isAncestor(candidate: TestScope, { parent }: TestScope): boolean {
  return parent !== undefined && (parent === candidate || isAncestor(candidate, parent));
}

/** Runs a test's own code, so that what it starts is known to be its own even while other tests run. */
export function withinTest<Result>(test: TestScope, action: () => Result): Result {
  return tracked.has(test) ? overlapping.run(test, action) : action();
}

/** As `withinTest`, for a runner that gives no function to wrap. */
export function continueWithinTest(test: TestScope): void {
  if (tracked.has(test)) overlapping.enterWith(test);
}

export function endTest(test: TestScope | undefined, hasSkippedItself = false): void {
  const index = test ? running.indexOf(test) : -1;
  if (index < 0) return;
  running.splice(index, 1);
  if (hasSkippedItself && test?.chosen) write({ type: 'skipped-test' });
  for (const listener of endListeners) listener();
}

export function isRunning(scope: TestScope): boolean {
  return running.includes(scope);
}

export function afterEachTest(listener: () => void): void {
  endListeners.push(listener);
}

/** The entry script stands in for a test file until a runner names one. */
function scopeAtStart(): TestScope {
  const entry = entryPath();
  const source = entry === undefined ? undefined : sourceFile(entry);
  return scopeOutsideTests(source?.installedAs === undefined ? source?.file : undefined);
}

export function countOpenRequests(change: 1 | -1): void {
  openRequests += change;
}

/** A server runs in no test's context, or in that of the test that started it. It then serves the one running now. */
function runningScope(): TestScope {
  const own = overlapping.getStore();
  if (own && running.includes(own)) return own;
  const likeliest = running.findLast((test) => !tracked.has(test));
  // Of tests that overlap, any may have sent the request. A chosen one must not lose its finding to another.
  if (likeliest && (likeliest.chosen || openRequests === 0)) return likeliest;
  return running.findLast(({ chosen }) => chosen) ?? likeliest ?? (running[0] as TestScope);
}

export function isServingOthers({ file }: TestScope): boolean {
  return running.length === 0 && openRequests > 0 && !inherited && !isTestFile(file);
}

export function currentScope(): TestScope {
  if (running.length > 0) return runningScope();
  outside ??= inherited ? { ...inherited, seen: new Set(), touchedSecret: false } : scopeAtStart();
  return !outside.chosen && isServingOthers(outside) ? sharedServer : outside;
}

/** What a child process or worker belongs to. One that a set-up hook starts may serve any test of the file. */
export function testForChild(): Inheritance['test'] {
  const { key, file, name, chosen } = currentScope();
  if (name === undefined && !inherited && !isTestFile(file)) return undefined;
  return { key, file, name, chosen: name === undefined && !inherited ? isChosenFile(file) : chosen };
}

/** With no runner, the script is the test, and a selection can choose it. */
export function noteScript(): void {
  const { file, chosen } = currentScope();
  if (!inherited && file !== undefined && chosen) writeOnce({ type: 'chosen-script' });
}
