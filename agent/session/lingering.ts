/** Watched processes that outlive the command. What they compare afterwards reaches no report. */
import type { BlindSpot } from '../../model/events.js';
import { unfinishedProcesses } from '../../recorder/journal.js';
import { isAlive, pause } from './processes.js';

/** Runners signal their workers as they end, and do not always wait for them. */
const GRACE_MS = 200;
const POLL_MS = 5;

/** Gives them a moment to end, so this comes before the journal is read. */
export function awaitLingering(folder: string): BlindSpot[] {
  let running = unfinishedProcesses(folder).filter(isAlive);
  for (let waited = 0; running.length > 0 && waited < GRACE_MS; waited += POLL_MS) {
    pause(POLL_MS);
    running = running.filter(isAlive);
  }
  return [...new Set(running.map(({ file }) => file))].sort().map((file) => ({
    kind: 'file',
    message: `A process that loaded ${file} was still running when the command ended. Its later comparisons are not reported.`,
    file,
  }));
}
