/** Parts that most processes never need, loaded on first use. */
import type * as Parser from '../parser.js';
import { withRealFiles } from './files.js';

let loading = false;

/** True while the agent loads something for itself, which must not be watched. */
export function isAgentLoading(): boolean {
  return loading;
}

export function loadQuietly<Value>(load: () => Value): Value {
  const wasLoading = loading;
  loading = true;
  try {
    return withRealFiles(load);
  } finally {
    loading = wasLoading;
  }
}

let parser: typeof Parser | undefined;

export function loadParser(): typeof Parser {
  return (parser ??= loadQuietly(() => host.loadBundle('parser') as typeof Parser));
}
