/** `eqtrace/agent`. */
import fs from 'node:fs';
import path from 'node:path';
import { unsupportedRelease } from '../config/node-release.js';
import { journalLine } from '../recorder/journal.js';
import type * as Core from './core.js';
import { type Inheritance, inheritanceIn } from './session/environment.js';
import { BYTECODE_FILE, bytecodeHeader, SHARED_JOURNAL } from './session/files.js';
import { leaveSignIn } from './session/outside.js';
import { notePresentRuntime, presentRuntime } from './session/present-runtime.js';
import { createRealm } from './session/realm.js';

declare const $eqtrace: unknown;

const complaint = unsupportedRelease(process.versions.node);

function readBytecode({ folder }: Inheritance): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(path.join(folder, BYTECODE_FILE));
    const header = bytecodeHeader();
    const start = Buffer.byteLength(header);
    return bytes.toString('utf8', 0, start) === header ? bytes.subarray(start) : undefined;
  } catch {
    // With an empty cache, the first process is usually sooner than the bytecode.
    return undefined;
  }
}

/** False if there is no session in reach. */
function reportFailure(error: unknown, { folder, test }: Inheritance): boolean {
  try {
    const { name, code } = error as NodeJS.ErrnoException;
    const message = complaint
      ? `A process is not watched: ${complaint}`
      : `The agent could not start in a process (${code ?? name}), which is not watched.`;
    const line = journalLine({ type: 'blind-spot', blindSpot: { kind: 'agent', message } });
    fs.appendFileSync(path.join(folder, SHARED_JOURNAL), line);
    const fault = `Tests may have run unwatched: ${complaint ?? `the agent could not start on Node.js ${process.versions.node}.`}`;
    if (!test) leaveSignIn(folder, { type: 'fault', message: fault });
    return true;
  } catch {
    return false;
  }
}

function start(): void {
  let inheritance: Inheritance | undefined;
  try {
    // Read first, because the agent takes it out of the environment.
    inheritance = inheritanceIn(process.env);
    if (complaint && !inheritance) return void process.stderr.write(`${complaint}\n`);
    (
      createRealm(__dirname, require).loadBundle('core', inheritance && readBytecode(inheritance)) as typeof Core
    ).start();
  } catch (error) {
    if (!inheritance || !reportFailure(error, inheritance))
      process.stderr.write(
        `${complaint ?? `eqtrace: the agent could not start, so this process is not watched: ${String(error)}`}\n`,
      );
  }
}

const otherRuntime = presentRuntime();
if (otherRuntime) notePresentRuntime(otherRuntime);
// A second copy of the agent leaves the work to the first.
else if (typeof $eqtrace === 'undefined') start();
