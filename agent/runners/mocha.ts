import { beginTest, endTest, enterTestFile, leaveTestFile } from '../context/tests.js';
import { unitAt } from '../files/units.js';
import { attempt } from '../host/journal.js';
import { apply, type Arguments, wrapCall } from '../host/patch.js';
import { fileOf, resolve } from '../host/paths.js';
import { beforeEachCall, type Runner } from './runner.js';

interface Runnable {
  type: string;
  file?: string;
  pending?: boolean;
  parent?: { file?: string };
  /** From Mocha 4 on. */
  titlePath?(): string[];
  fullTitle(): string;
}

/** Its API takes paths as they are given, and the folder may have changed since. */
function fileOfRunnable({ file, parent }: Runnable, firstFolder: string): string | undefined {
  const given = file ?? parent?.file;
  if (given === undefined || fileOf(given) !== undefined) return given;
  const path = resolve(firstFolder, given);
  return unitAt(path) ? path : resolve(given);
}

function begin(runnable: Runnable, file: string | undefined, args: Arguments): void {
  // What a root hook starts may serve any file.
  if (runnable.type !== 'test') return file === undefined ? leaveTestFile() : enterTestFile(file);
  const test = beginTest(file, [...(runnable.titlePath?.() ?? [runnable.fullTitle()])]);
  beforeEachCall(args, '0', () => endTest(test, runnable.pending));
}

export const mocha: Runner = {
  packageNames: ['mocha'],
  file: /^lib\/runnable\.[cm]?js$/,
  adapt(exports) {
    const firstFolder = process.cwd();
    const { prototype } = (exports.Runnable ?? exports) as { prototype: object };
    wrapCall<Runnable>(prototype, 'run', (run, runnable, args) => {
      attempt('following a test', () => begin(runnable, fileOfRunnable(runnable, firstFolder), args));
      return apply(run, runnable, args);
    });
  },
};
