/** Parts that most processes never need, loaded on first use. */
import timers from 'node:timers';
import type * as Planner from '../../analysis/index.js';
import { parserFault } from '../session/parser-fault.js';
import { withRealFiles } from './files.js';
import { leaveSign } from './journal.js';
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
let failure: unknown;

/** Without the parser, only what is in the cache is watched: all but the files that have changed. */
export function loadPlanner(): typeof Planner {
  if (failure) throw failure;
  try {
    return (planner ??= loadQuietly(() => host.loadBundle('planning') as typeof Planner));
  } catch (error) {
    // With the stack nearly full, a later attempt may succeed.
    if ((error as Error).name === 'RangeError') throw error;
    failure = error;
    leaveSign({ type: 'fault', message: parserFault(error) });
    throw error;
  }
}
