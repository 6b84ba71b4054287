/** `eqtrace/agent`. */
import fs from 'node:fs';
import path from 'node:path';
import { JOURNAL_SUFFIX, journalLine } from '../recorder/journal.js';
import type * as Core from './core.js';
import { BYTECODE_FILE, BYTECODE_HEADER, SESSION_VARIABLE } from './session/files.js';
import { createRealm } from './session/realm.js';

declare const $eqtrace: unknown;

// Read first, because the agent takes it out of the environment.
const inheritance = process.env[SESSION_VARIABLE];

function sessionFile(name: string): string {
  return path.join((JSON.parse(inheritance ?? '') as { folder: string }).folder, name);
}

function readBytecode(): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(sessionFile(BYTECODE_FILE));
    const start = Buffer.byteLength(BYTECODE_HEADER);
    return bytes.toString('utf8', 0, start) === BYTECODE_HEADER ? bytes.subarray(start) : undefined;
  } catch {
    // With an empty cache, the first process is usually sooner than the bytecode.
    return undefined;
  }
}

function reportFailure(error: unknown): void {
  try {
    const { name, code } = error as NodeJS.ErrnoException;
    const message = `The agent could not start in a process (${code ?? name}), which is not watched.`;
    const line = journalLine({ type: 'blind-spot', blindSpot: { kind: 'agent', message } });
    fs.appendFileSync(sessionFile(`failures${JOURNAL_SUFFIX}`), line);
  } catch {
    // With no session in reach, only this is left.
    process.stderr.write(`eqtrace: the agent could not start, so this process is not watched: ${String(error)}\n`);
  }
}

// A second copy of the agent leaves the work to the first.
if (typeof $eqtrace === 'undefined') {
  try {
    (createRealm(__dirname, require).loadBundle('core', readBytecode()) as typeof Core).start();
  } catch (error) {
    reportFailure(error);
  }
}
