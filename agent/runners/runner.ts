import { attempt } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';

export type Exports = Record<string, unknown>;

/** A runner that is reached through one of its own files. */
export interface Runner {
  packageNames: string[];
  /** Matches the path inside the package. */
  file: RegExp;
  /** Called before a CommonJS file runs, for one that uses its exports at once. */
  prepare?(exports: Exports): void;
  /** Called once the file has run. Where a CommonJS file's exports cannot be changed, it gives others in their place. */
  adapt?(exports: Exports): unknown;
}

/** Shows a listener the first argument of each call of a runner's function. */
export function beforeEachCall<Argument>(holder: object, name: string, listener: (argument: Argument) => void): void {
  wrapCall(holder, name, (original, self, args) => {
    attempt('following a test', () => listener(args[0] as Argument));
    return apply(original, self, args);
  });
}
