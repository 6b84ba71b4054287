/**
 * `node finish.js SESSION [STATUS]`: the bare agent's first process runs this as it exits, and keeps its own exit status.
 * If it is killed, its stand-by runs this without a status.
 */
import { INCOMPLETE } from './exit-status.js';
import { exit, openOutput } from './exit.js';
import { printError } from './messages.js';
import { conclude } from './reporting.js';

async function finish([session, status]: string[]): Promise<number> {
  try {
    if (session === undefined) throw new Error('The session folder was not given.');
    return await conclude(session, status === undefined ? 'killed' : Number(status));
  } catch (error) {
    printError(error);
    return INCOMPLETE;
  }
}

openOutput();
void finish(process.argv.slice(2)).then((status) => exit({ status }));
