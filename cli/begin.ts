/** The start of a run that has no `eqtrace run` around it. The bare agent's first process loads this. */
import { crc32 } from 'node:zlib';
import { openSession } from '../agent/session/index.js';
import { writeOwner } from '../agent/session/owners.js';
import { prepareRun } from './earlier-runs.js';
import { printError } from './messages.js';

/** NODE_OPTIONS begins a run in each command of a script. This tells them apart, and holds none of their arguments. */
function commandInSequence(): number | undefined {
  if (!/[\\/]agent\b/.test(process.env.NODE_OPTIONS ?? '')) return undefined;
  const words = process.argv.length > 1 ? process.argv.slice(1) : process.execArgv;
  return crc32(JSON.stringify([process.cwd(), words]));
}

/** With bad settings the program still runs, unwatched, and keeps its exit status. */
export function begin(): { folder: string; shareWith(pid: number): void } | undefined {
  try {
    const { config, start } = prepareRun({}, commandInSequence());
    const folder = openSession(config, start);
    return { folder, shareWith: (pid) => writeOwner(folder, config.outDir, start.time, [process.pid, pid]) };
  } catch (error) {
    printError(error);
    return undefined;
  }
}
