/** `eqtrace/agent`. */
import fs from 'node:fs';
import path from 'node:path';
import type * as Core from './core.js';
import { createRealm } from './host/realm.js';
import { BYTECODE_FILE, SESSION_VARIABLE } from './session-files.js';

declare const $eqtrace: unknown;

function readBytecode(): Buffer | undefined {
  try {
    const { folder } = JSON.parse(process.env[SESSION_VARIABLE] ?? '') as { folder: string };
    return fs.readFileSync(path.join(folder, BYTECODE_FILE));
  } catch {
    // With an empty cache, the first process is usually sooner than the bytecode.
    return undefined;
  }
}

// A second copy of the agent leaves the work to the first.
if (typeof $eqtrace === 'undefined') {
  try {
    (createRealm(__dirname, require).loadBundle('core', readBytecode()) as typeof Core).start();
  } catch (error) {
    process.stderr.write(`eqtrace: the agent could not start, so this process is not watched: ${String(error)}\n`);
  }
}
