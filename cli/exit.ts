import { constants } from 'node:os';

/** How a process ended, or is to end. With a signal, the status is the one that a shell would show. */
export interface Ending {
  status: number;
  signal?: NodeJS.Signals;
}

export function endingBy(signal: NodeJS.Signals): Ending {
  return { status: 128 + constants.signals[signal], signal };
}

/** A reader that has gone, as in `eqtrace tests | head -1`, must not change the exit status. */
export function openOutput(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

/** Exits once the output is written, without waiting for a connection to a collector that hangs. */
export async function exit({ status, signal }: Ending): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write('', resolve));
  if (signal && process.platform !== 'win32') {
    // Removing the last listener restores the default action, also for the signals that Node ignores or uses.
    if (signal !== 'SIGKILL') process.on(signal, () => undefined).removeAllListeners(signal);
    process.kill(process.pid, signal);
  }
  process.exit(status);
}
