import type { stack as Stack } from '../host/journal.js';

export type Guard = <Args extends unknown[], Result>(
  doing: string,
  observe: (...args: Args) => Result,
) => (...args: Args) => Result | undefined;

/**
 * Keeps an observer's failure from the program. As with the probes, this is compiled again in each realm, and must refer
 * to nothing outside itself. So when the stack runs out, either a guard catches it or the error is the program's own.
 */
export function createGuard(report: (doing: string, error: unknown) => void, stack: typeof Stack): Guard {
  return (doing, observe) => {
    const call = observe as unknown as (...args: unknown[]) => never;
    // No observer takes more than four arguments. Naming them spares the making of an array on each call.
    return ((a: unknown, b: unknown, c: unknown, d: unknown) => {
      try {
        return call(a, b, c, d);
      } catch (error) {
        try {
          report(doing, error);
        } catch {
          stack.wasFull = true;
        }
        return undefined;
      }
    }) as never;
  };
}
