/** node:test exports no class for a test, but each one is an async resource, and the first shows the way to the class. */
import { createHook } from 'node:async_hooks';
import { beginTest, endTest, type TestScope, withinTest } from '../context/tests.js';
import { entryPath } from '../host/entry.js';
import { attempt } from '../host/journal.js';
import { type AnyFunction, apply, wrapCall } from '../host/patch.js';

interface NodeTest {
  name: string;
  parent: NodeTest | null;
  skipped: boolean;
  filtered?: boolean;
  entryFile?: string;
}

const scopes = new WeakMap<NodeTest, TestScope>();

function namesOf({ name, parent }: NodeTest): string[] {
  return parent ? [...namesOf(parent), name] : [];
}

function begin(test: NodeTest): void {
  // Suites and hooks are subclasses.
  if (test.constructor.name !== 'Test' || !test.parent || test.skipped || test.filtered) return;
  scopes.set(test, beginTest(test.entryFile ?? entryPath(), namesOf(test), scopes.get(test.parent)));
}

function adapt(prototype: object): void {
  wrapCall<NodeTest>(prototype, 'run', (run, test, args) => {
    attempt('following a test', () => begin(test));
    return apply(run, test, args);
  });
  // It starts the next test before `run` has ended.
  wrapCall<NodeTest>(prototype, 'postRun', (postRun, test, args) => {
    attempt('following a test', () => endTest(scopes.get(test), test.skipped));
    return apply(postRun, test, args);
  });
  wrapCall<NodeTest>(prototype, 'runInAsyncScope', (runInScope, test, args) => {
    const [scope, body] = [scopes.get(test), args[0] as AnyFunction];
    if (scope) {
      args[0] = function (this: unknown, ...rest: unknown[]): unknown {
        return withinTest(scope, () => apply(body, this, rest));
      };
    }
    return apply(runInScope, test, args);
  });
}

export function followNodeTest(): void {
  const hook = createHook({
    init(_id, type, _trigger, resource) {
      if (type !== 'Test' || resource.constructor.name !== 'Test') return;
      hook.disable();
      attempt('attaching to the test runner', () => adapt(Object.getPrototypeOf(resource) as object));
    },
  }).enable();
}
