/** Under a runner that has no adapter, the stack can still show that another test has begun: the runner has called another function. */
import { hasMetPackage, sourceFile } from '../files/source-file.js';
import { fileOf } from '../host/paths.js';
import { captureStack, functionOf } from '../host/stack.js';
import { beginUnnamedTest, currentScope } from './tests.js';

const RUNNERS = ['uvu', 'qunit', 'jest-jasmine2'];
const STACK_DEPTH = 80;

let latestFunction: string | undefined;

/** Taking a stack is slow, so this is only for the moments when the test matters. */
export function catchUpWithTest(): void {
  if (!RUNNERS.some(hasMetPackage) || currentScope().name !== undefined) return;
  const frames = captureStack(STACK_DEPTH).filter(({ script }) => fileOf(script) !== undefined);
  const packages = frames.map(({ script }) => sourceFile(fileOf(script) as string).installedAs);
  const called = frames.findLast((_, index) => !packages[index] && RUNNERS.includes(packages[index + 1] ?? ''));
  if (!called || functionOf(called) === latestFunction) return;
  latestFunction = functionOf(called);
  beginUnnamedTest(called.script);
}
