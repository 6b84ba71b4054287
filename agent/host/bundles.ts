/** Parts that most processes never need, loaded on first use. */
import timers from 'node:timers';
import type * as Planner from '../../analysis/index.js';
import { withRealFiles } from './files.js';
import { keepOriginals } from './originals.js';

/** Some of Node's modules keep the timers that they find when they are loaded, even fake ones. */
const withRealTimers = keepOriginals([[timers, ['setTimeout', 'clearTimeout']]]);

let loading = false;

/** True while the agent loads something for itself, which must not be watched. */
export function isAgentLoading(): boolean {
  return loading;
}

export function loadQuietly<Value>(load: () => Value): Value {
  const wasLoading = loading;
  loading = true;
  try {
    return withRealFiles(() => withRealTimers(load));
  } finally {
    loading = wasLoading;
  }
}

let planner: typeof Planner | undefined;

export function loadPlanner(): typeof Planner {
  return (planner ??= loadQuietly(() => host.loadBundle('planning') as typeof Planner));
}
