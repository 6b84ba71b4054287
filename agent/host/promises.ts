import { builtIn } from './built-ins.js';
import { loadQuietly } from './bundles.js';
import { apply } from './patch.js';

// Taken before user code runs.
const { then } = host.global.Promise.prototype;

const waiting = new WeakMap<object, ((value: unknown) => void)[]>();
let waitingCount = 0;
let stopListening: (() => void) | undefined;

function onNewPromise(_: Promise<unknown>, parent: Promise<unknown> | undefined): void {
  const listeners = parent && waiting.get(parent);
  if (!listeners) return;
  waiting.delete(parent);
  for (const listener of listeners) apply(then, parent, [listener, () => {}]);
  if (--waitingCount > 0) return;
  stopListening?.();
  stopListening = undefined;
}

/**
 * Shows a promise's value to a listener, just before the program sees it. Subscribing at once would hide an unhandled
 * rejection, and returning a new promise would add a tick. So it waits until the program itself subscribes.
 */
export function whenFulfilled(promise: object, listener: (value: unknown) => void): void {
  const listeners = waiting.get(promise);
  if (listeners) return void listeners.splice(1, 1, listener);
  waiting.set(promise, [listener]);
  waitingCount++;
  stopListening ??= loadQuietly(() => builtIn('v8')).promiseHooks.onInit(onNewPromise) as () => void;
}
