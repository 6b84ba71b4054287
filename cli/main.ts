import { CommanderError } from 'commander';
import { inheritedDescriptors } from './descriptors.js';
import { INCOMPLETE, PASSED } from './exit-status.js';
import { type Ending, exit, openOutput } from './exit.js';
import { printError } from './messages.js';
import { createProgram } from './program.js';

async function main(): Promise<Ending> {
  let ending: Ending = { status: INCOMPLETE };
  try {
    await createProgram((result) => (ending = result)).parseAsync();
  } catch (error) {
    // Commander has printed the help, the version or its complaint.
    if (error instanceof CommanderError) return { status: error.exitCode === 0 ? PASSED : INCOMPLETE };
    printError(error);
  }
  return ending;
}

inheritedDescriptors();
// Must come before the command starts. Opening a pipe makes it non-blocking for every process that shares it, which
// starting the command undoes.
openOutput();
void main().then(exit);
