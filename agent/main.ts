/** `eqtrace/agent`. */
import { isMainThread, parentPort } from 'node:worker_threads';
import { readBytecode } from './bytecode.js';
import type * as Core from './core.js';
import { createRealm } from './host/realm.js';

declare const $eqtrace: unknown;

// Preloads also run on Node's loader thread, which has no parent port and none of the program's code.
const isLoaderThread = !isMainThread && parentPort === null;

// A second copy of the agent leaves the work to the first.
if (!isLoaderThread && typeof $eqtrace === 'undefined') {
  try {
    (createRealm(__dirname, require).loadBundle('core', readBytecode()) as typeof Core).start();
  } catch (error) {
    process.stderr.write(`eqtrace: the agent could not start, so this process is not watched: ${String(error)}\n`);
  }
}
