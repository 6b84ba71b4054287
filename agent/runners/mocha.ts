import { beginTest, endTest, enterTestFile } from '../context/tests.js';
import { attempt } from '../host/journal.js';
import { type AnyFunction, apply, type Arguments, wrapCall } from '../host/patch.js';
import type { Runner } from './runner.js';

interface Runnable {
  type: string;
  file?: string;
  pending?: boolean;
  parent?: { file?: string };
  titlePath(): string[];
}

function begin(runnable: Runnable, args: Arguments): void {
  const file = runnable.file ?? runnable.parent?.file;
  if (runnable.type !== 'test') return enterTestFile(file);
  const [test, done] = [beginTest(file, [...runnable.titlePath()]), args[0] as AnyFunction];
  args[0] = function (this: unknown, ...results: unknown[]): unknown {
    attempt('following a test', () => endTest(test, runnable.pending));
    return apply(done, this, results);
  };
}

export const mocha: Runner = {
  packageName: 'mocha',
  file: /^lib\/runnable\.[cm]?js$/,
  adapt(exports) {
    const { prototype } = (exports.Runnable ?? exports) as { prototype: object };
    wrapCall<Runnable>(prototype, 'run', (run, runnable, args) => {
      attempt('following a test', () => begin(runnable, args));
      return apply(run, runnable, args);
    });
  },
};
