/** Node's modules that must be hooked before the program gets them. Most processes never load some, so the hooks wait. */
import { attempt } from './journal.js';

// Taken before user code runs. Unlike `require`, no mocking library hooks it.
export const { getBuiltinModule: builtIn } = process;
const { moduleLoadList } = process as { moduleLoadList?: unknown };

const entryOf = (id: string): string => `NativeModule ${id}`;
const awaited = new Map<unknown, (() => void)[]>();

/** Node adds each of its modules to a list before it hands the module out, and adding asks the list's prototype. */
function listenToLoads(): unknown[] | undefined {
  if (!Array.isArray(moduleLoadList)) return undefined;
  const prototype = new Proxy(Object.getPrototypeOf(moduleLoadList) as object, {
    set(target, key, entry, list) {
      const isSet = Reflect.set(target, key, entry, list);
      const hooks = awaited.get(entry) ?? [];
      awaited.delete(entry);
      for (const hook of hooks) hook();
      return isSet;
    },
  });
  Reflect.setPrototypeOf(moduleLoadList, prototype);

  // None of this is documented, so it is trusted only once it has worked for a tiny module that few programs load.
  let isHeard = false;
  awaited.set(entryOf('path/win32'), [() => (isHeard = true)]);
  builtIn('path/win32');
  return isHeard ? moduleLoadList : undefined;
}

const loaded = listenToLoads();

/** `id` is the module's name inside Node. `hook` may be called at once. Hooks run in the order given. */
export function whenLoaded(id: string, hook: () => void): void {
  const entry = entryOf(id);
  const run = (): void => attempt('starting', hook);
  if (!loaded || loaded.includes(entry)) run();
  else awaited.set(entry, [...(awaited.get(entry) ?? []), run]);
}

/** A worker lacks this function, and has `worker_threads` nearly loaded already. */
export const isMainThread = '_debugProcess' in process || builtIn('worker_threads').isMainThread;
