/** The start of a run that has no `eqtrace run` around it. The bare agent's first process loads this. */
import { openSession } from '../agent/session/index.js';
import { printError } from './messages.js';
import { clearOutput } from './output-folder.js';
import { prepare } from './prepare.js';

/** Returns the session's folder. With bad settings the program still runs, unwatched, and keeps its exit status. */
export function begin(): string | undefined {
  try {
    return openSession(prepare({}, clearOutput));
  } catch (error) {
    printError(error);
    return undefined;
  }
}
