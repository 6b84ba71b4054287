import { beginTest, endTest, enterTestFile, type TestScope, withinTest } from '../context/tests.js';
import { attempt } from '../host/journal.js';
import { type AnyFunction, apply, wrapCall } from '../host/patch.js';
import type { Runner } from './runner.js';

interface Block {
  name: string;
  parent?: Block;
  fn?: AnyFunction;
  concurrent?: boolean;
}

interface CircusEvent {
  name: string;
  test?: Block;
}

interface Environment {
  handleTestEvent?: AnyFunction;
}

/** The outermost block is Jest's own. */
function namesOf({ name, parent }: Block): string[] {
  return parent ? [...namesOf(parent), name] : [];
}

/** jest-circus tells a test file's environment of every event, if it has a method for that. */
function listenTo(environment: Environment, path: string): void {
  enterTestFile(path);
  const scopes = new Map<Block, TestScope>();
  function onEvent({ name, test }: CircusEvent): void {
    if (!test) return;
    // `test_start` also comes for a skipped test, and old releases have no `test_started`.
    const isRunning = name === 'test_started' || name === 'test_fn_start';
    if (isRunning && !scopes.has(test)) scopes.set(test, beginTest(path, namesOf(test)));
    if (name === 'test_fn_start' && test.concurrent) {
      const scope = scopes.get(test) as TestScope;
      wrapCall(test, 'fn', (body, self, args) => withinTest(scope, () => apply(body, self, args)));
    }
    if (name !== 'test_done') return;
    endTest(scopes.get(test));
    scopes.delete(test);
  }

  const own = environment.handleTestEvent;
  environment.handleTestEvent = function (this: unknown, ...args: unknown[]): unknown {
    attempt('following a test', () => onEvent(args[0] as CircusEvent));
    return own && apply(own, this, args);
  };
}

export const jest: Runner = {
  packageNames: ['jest-circus'],
  file: /^build\/(?:runner|legacy-code-todo-rewrite\/jestAdapter)\.js$/,
  adapt(exports) {
    // Up to Jest 27, the function is all that the file exports.
    const holder = typeof exports === 'function' ? { default: exports } : exports;
    wrapCall(holder, 'default', (runFile, self, args) => {
      attempt('following a test', () => listenTo(args[2] as Environment, args[4] as string));
      return apply(runFile, self, args);
    });
    return holder === exports ? undefined : (holder.default as object);
  },
};
