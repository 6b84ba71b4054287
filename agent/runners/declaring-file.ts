import { sourceFile } from '../files/source-file.js';
import { fileOf } from '../host/paths.js';
import { captureStack, type StackFrame } from '../host/stack.js';

const STACK_DEPTH = 60;

function isTopLevel({ site }: StackFrame): boolean {
  return !site.getFunctionName() && site.getEnclosingLineNumber() === 1 && site.getEnclosingColumnNumber() === 1;
}

/**
 * The project's file that is declaring a test, for a runner that does not keep it. A helper may declare tests for
 * several files, so this is the one that is being loaded, if the stack reaches that far.
 */
export function declaringFile(): string | undefined {
  const frames = captureStack(STACK_DEPTH).filter(({ script }) => {
    const path = fileOf(script);
    return path !== undefined && sourceFile(path).installedAs === undefined && !sourceFile(path).isTool;
  });
  return (frames.find(isTopLevel) ?? frames[0])?.script;
}
