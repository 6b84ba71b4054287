import { marked, PROBES } from '../../analysis/plan/splice.js';
import { sourceFile } from '../files/source-file.js';
import { pathToFileURL } from '../host/paths.js';
import { ava } from './ava.js';
import { cucumber } from './cucumber.js';
import { jasmine } from './jasmine.js';
import { jest } from './jest.js';
import { lab } from './lab.js';
import { mocha } from './mocha.js';
import { playwright } from './playwright.js';
import type { Exports, Runner } from './runner.js';
import { tap } from './tap.js';
import { tape } from './tape.js';

const RUNNERS: Runner[] = [ava, cucumber, jasmine, jest, lab, mocha, playwright, tap, tape];
const PACKAGE_NAMES = new Set(RUNNERS.flatMap(({ packageNames }) => packageNames));

const adapted = new WeakSet<object>();

export function runnerAt(path: string): Runner | undefined {
  const { installedAs = '', inside = '' } = sourceFile(path);
  if (!PACKAGE_NAMES.has(installedAs)) return undefined;
  return RUNNERS.find(({ packageNames, file }) => packageNames.includes(installedAs) && file.test(inside));
}

export function adaptRunner(path: string, exports: Exports): unknown {
  const runner = runnerAt(path);
  if (!runner || adapted.has(exports)) return undefined;
  adapted.add(exports);
  return runner.adapt?.(exports);
}

export function beforeCommonJsRuns(path: string, module: NodeJS.Module): void {
  runnerAt(path)?.prepare?.(module.exports);
}

export function afterCommonJsRan(path: string, module: NodeJS.Module): void {
  const replacement = runnerAt(path) && adaptRunner(path, module.exports);
  if (replacement) module.exports = replacement;
}

/** Nothing outside an ES module can reach its exports in time, so a runner's file gets a last line that hands them over. */
export function runnerHandover(path: string, text: string): string {
  if (!runnerAt(path) || !/^export /m.test(text) || text.includes(PROBES)) return '';
  const [url, self] = [JSON.stringify(pathToFileURL(path).href), `${PROBES}Self`];
  return `\n${marked(`import * as ${self} from ${url};${PROBES}.runner(${JSON.stringify(path)},${self})`)}`;
}
