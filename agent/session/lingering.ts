/** Watched processes that outlive the command. What they compare afterwards reaches no report. */
import fs from 'node:fs';
import type { BlindSpot } from '../../model/events.js';
import { unfinishedProcesses } from '../../recorder/journal.js';

/** Runners signal their workers as they end, and do not always wait for them. */
const GRACE_MS = 200;
const POLL_MS = 5;

/** A container may have nothing that reaps orphans. */
function isZombie(pid: number): boolean {
  try {
    return /\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

function isRunning({ pid }: { pid: number }): boolean {
  try {
    return process.kill(pid, 0) && !isZombie(pid);
  } catch {
    return false;
  }
}

/** Gives them a moment to end, so this comes before the journal is read. */
export function awaitLingering(folder: string): BlindSpot[] {
  let running = unfinishedProcesses(folder).filter(isRunning);
  for (let waited = 0; running.length > 0 && waited < GRACE_MS; waited += POLL_MS) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
    running = running.filter(isRunning);
  }
  return [...new Set(running.map(({ file }) => file))].sort().map((file) => ({
    kind: 'file',
    message: `A process that loaded ${file} was still running when the command ended. Its later comparisons are not reported.`,
    file,
  }));
}
