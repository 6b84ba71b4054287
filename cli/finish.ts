/** `node finish.js SESSION`: the bare agent's first process runs this as it exits, and keeps its own exit status. */
import { INCOMPLETE } from './exit-status.js';
import { exit, openOutput } from './exit.js';
import { printError } from './messages.js';
import { conclude } from './reporting.js';

async function finish(session: string | undefined): Promise<number> {
  try {
    if (session === undefined) throw new Error('The session folder was not given.');
    return await conclude(session);
  } catch (error) {
    printError(error);
    return INCOMPLETE;
  }
}

openOutput();
void finish(process.argv[2]).then((status) => exit({ status }));
