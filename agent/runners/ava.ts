import { beginTest, endTest, enterTestFile, type TestScope, withinTest } from '../context/tests.js';
import { builtIn } from '../host/built-ins.js';
import { attempt } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';
import { peek } from '../host/values.js';
import type { Runner } from './runner.js';

interface AvaTest {
  title: string;
  isHook: boolean;
}

export const ava: Runner = {
  packageNames: ['ava'],
  file: /^lib\/test\.js$/,
  adapt(exports) {
    // In a child process there is no such data, and the file is known when it is loaded.
    enterTestFile(peek(peek(builtIn('worker_threads').workerData, 'options'), 'file') as string | undefined);
    const { prototype } = (exports.default ?? exports) as { prototype: object };
    const scopes = new WeakMap<AvaTest, TestScope>();
    wrapCall<AvaTest>(prototype, 'run', (run, self, args) => {
      const test = self.isHook ? undefined : attempt('following a test', () => beginTest(undefined, [self.title]));
      if (!test) return apply(run, self, args);
      scopes.set(self, test);
      return withinTest(test, () => apply(run, self, args));
    });
    wrapCall<AvaTest>(prototype, 'finish', (finish, self, args) => {
      attempt('following a test', () => endTest(scopes.get(self)));
      return apply(finish, self, args);
    });
  },
};
