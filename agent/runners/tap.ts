import { beginTest, endTest, enterTestFile, type TestScope, withinTest } from '../context/tests.js';
import { sourceFile } from '../files/source-file.js';
import { entryPath } from '../host/entry.js';
import { attempt } from '../host/journal.js';
import { apply, type Arguments, wrapCall } from '../host/patch.js';
import { beforeEachCall, type Runner } from './runner.js';

interface TapTest {
  name: string;
  parent?: TapTest | null;
  /** Absent from one that stands for a child process, as each file does in the first process. */
  cb?: unknown;
  options: object;
}

/** By the test's options, since its plugins stand a Proxy in for the test itself. */
const scopes = new WeakMap<object, TestScope>();

function namesOf({ name, parent }: TapTest): string[] {
  return parent ? [...namesOf(parent), name] : [];
}

function begin(test: TapTest, args: Arguments): void {
  const entry = entryPath();
  const file = entry !== undefined && sourceFile(entry).installedAs === undefined ? entry : undefined;
  // A file can also assert with no test around it.
  if (!test.parent) return enterTestFile(file);
  if (typeof test.cb !== 'function') return;
  const scope = beginTest(file, namesOf(test), scopes.get(test.parent.options));
  scopes.set(test.options, scope);
  beforeEachCall(args, '0', () => endTest(scope));
}

export const tap: Runner = {
  packageNames: ['@tapjs/core', 'libtap'],
  file: /^(?:lib|dist\/(?:esm|commonjs))\/base\.js$/,
  adapt(exports) {
    const { prototype } = (exports.Base ?? exports) as { prototype: object };
    wrapCall<TapTest>(prototype, 'runMain', (runMain, test, args) => {
      attempt('following a test', () => begin(test, args));
      const scope = scopes.get(test.options);
      return scope ? withinTest(scope, () => apply(runMain, test, args)) : apply(runMain, test, args);
    });
  },
};
