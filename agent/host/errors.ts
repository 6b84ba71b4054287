/** Errors that arise in the agent's own code, which has a realm of its own. */
import { OWN_SCRIPT } from '../session/realm.js';

const OWN_FRAME = new RegExp(`^ +at (?:(?:new )?([\\w$.#]+) .*)?${OWN_SCRIPT}([\\w-]+):(\\d+):\\d+\\)?$`, 'm');

/**
 * When the stack runs out, V8 throws the RangeError of the function that was to be entered. If that is one of the
 * agent's wrappers, nothing of the agent's can catch it, so it must pass for the program's own.
 */
export function disguiseStackOverflows(): void {
  Object.setPrototypeOf(RangeError.prototype, host.global.RangeError.prototype);
  Reflect.deleteProperty(RangeError.prototype, 'constructor');
}

/** Of any realm. */
export function isStackOverflow(error: unknown): boolean {
  return (error as Error | undefined)?.message === 'Maximum call stack size exceeded';
}

/** Such as "TypeError in readFields, core.js:2051". The message is left out, because it can quote a value. */
export function describeError(error: unknown): string {
  const { name, code, stack } = Object(error) as NodeJS.ErrnoException;
  const [, functionName, bundle, line] = OWN_FRAME.exec(String(stack)) ?? [];
  const place = bundle && ` in ${functionName ? `${functionName}, ` : ''}${bundle}.js:${line}`;
  return `${code ?? name}${place ?? ''}`;
}

/** No fault, but a bound of the agent's that ends a piece of its work. The message is the blind spot's. */
export class LimitReached extends Error {}
