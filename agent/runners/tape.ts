import { beginTest, endTest, type TestScope } from '../context/tests.js';
import { attempt } from '../host/journal.js';
import { apply, type Arguments, wrapCall } from '../host/patch.js';
import { declaringFile } from './declaring-file.js';
import type { Runner } from './runner.js';

interface TapeTest {
  name: string;
  _skip?: boolean;
}

const files = new WeakMap<TapeTest, string | undefined>();
const parents = new WeakMap<object, TapeTest>();
const scopes = new WeakMap<TapeTest, TestScope>();

function namesOf(test: TapeTest | undefined): string[] {
  return test ? [...namesOf(parents.get(test)), test.name] : [];
}

function begin(test: TapeTest): void {
  const parent = parents.get(test);
  const parentScope = parent && scopes.get(parent);
  if (!test._skip) scopes.set(test, beginTest(parentScope ? undefined : files.get(test), namesOf(test), parentScope));
}

function onEvent(test: TapeTest, { 0: type, 1: subject }: Arguments): void {
  if (type === 'test') parents.set(subject as object, test);
  if (type === 'prerun') begin(test);
  if (type === 'end') endTest(scopes.get(test));
}

export const tape: Runner = {
  packageNames: ['tape'],
  file: /^lib\/test\.js$/,
  adapt({ prototype }) {
    wrapCall<TapeTest>(prototype as object, 'emit', (emit, test, args) => {
      attempt('following a test', () => onEvent(test, args));
      return apply(emit, test, args);
    });
    // Tape does not know a test's file. Its harness listens to each test as it is made, with that file on the stack.
    wrapCall<TapeTest>(prototype as object, 'on', (on, test, args) => {
      if (!files.has(test)) files.set(test, attempt('following a test', declaringFile));
      return apply(on, test, args);
    });
  },
};
