import { marked, PROBES } from '../../analysis/plan/splice.js';
import { sourceFile } from '../files/source-file.js';
import { pathToFileURL } from '../host/paths.js';
import { ava } from './ava.js';
import { jest } from './jest.js';
import { mocha } from './mocha.js';
import type { Runner } from './runner.js';
import { tape } from './tape.js';

const RUNNERS: Runner[] = [ava, jest, mocha, tape];

const adapted = new WeakSet<object>();

export function runnerAt(path: string): Runner | undefined {
  const { installedAs, inside = '' } = sourceFile(path);
  return RUNNERS.find(({ packageName, file }) => packageName === installedAs && file.test(inside));
}

export function adaptRunner(path: string, exports: Record<string, unknown>): void {
  const runner = runnerAt(path);
  if (!runner || adapted.has(exports)) return;
  adapted.add(exports);
  runner.adapt(exports);
}

/** Nothing outside an ES module can reach its exports in time, so a runner's file gets a last line that hands them over. */
export function runnerHandover(path: string, text: string): string {
  if (!runnerAt(path) || !/^export /m.test(text) || text.includes(PROBES)) return '';
  const [url, self] = [JSON.stringify(pathToFileURL(path).href), `${PROBES}Self`];
  return `\n${marked(`import * as ${self} from ${url};${PROBES}.runner(${JSON.stringify(path)},${self})`)}`;
}
