/** The agent's hooks on Node's loader thread. They are registered again after each loader of the program's. */
import type * as Core from './core.js';
import type { LoaderData } from './hooks/loader-thread.js';
import type { Loaded } from './hooks/module-source.js';
import { createRealm } from './session/realm.js';

type Context = { eqtraceIsWaiting?: boolean };

let prepare: ReturnType<typeof Core.startOnLoaderThread>;

export function initialize(data: LoaderData | undefined): void {
  if (data) prepare = (createRealm(__dirname, require).loadBundle('core') as typeof Core).startOnLoaderThread(data);
}

export async function load(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Promise<Loaded>,
): Promise<Loaded> {
  // Only the outermost registration sees the code that will run.
  if (context.eqtraceIsWaiting || !prepare) return next(url, context);
  return prepare(url, await next(url, { ...context, eqtraceIsWaiting: true }));
}
