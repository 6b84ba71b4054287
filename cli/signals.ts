/**
 * Gets each signal to the command once. The command shares eqtrace's process group, so that the terminal and job
 * control work as they do without eqtrace. A signal to the group, such as Ctrl-C, has thus reached it already, while
 * one to eqtrace alone has to be passed on.
 */
import { type ChildProcess, spawn } from 'node:child_process';

const POSIX_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2'];
const CONSOLE_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGBREAK', 'SIGHUP'];

/** A launcher such as npx gets the group's signal too, and repeats it to eqtrace within this time. */
const REPEAT_WINDOW_MS = 250;

/** Node does not say whom a signal was sent to. An idle `cat` in the same group does, by dying of it or not. */
class Witness {
  readonly #process = spawn('/bin/sh', ['-c', 'ulimit -c 0; exec cat'], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` },
  });
  readonly #end = new Promise<NodeJS.Signals | null>((resolve) => {
    this.#process.on('error', () => resolve(null)).on('exit', (_status, signal) => resolve(signal));
  });

  /** Ends it. A signal that it was sent earlier takes effect before it can read the end of its input. */
  fatalSignal(): Promise<NodeJS.Signals | null> {
    this.#process.stdin?.destroy();
    return this.#end;
  }
}

/** Calls `start` with the listeners in place. They stay, so that no signal keeps the reports from being written. */
export function relaySignals(start: () => ChildProcess): ChildProcess {
  if (process.platform === 'win32') {
    // The console tells every process that is attached to it.
    for (const signal of CONSOLE_SIGNALS) process.on(signal, () => undefined);
    return start();
  }

  const sentToGroupAt = new Map<NodeJS.Signals | null, number>();
  let relayed = Promise.resolve();

  async function relay(signal: NodeJS.Signals): Promise<void> {
    if (command.exitCode !== null || command.signalCode !== null) return;
    const asked = witness;
    witness = new Witness();
    sentToGroupAt.set(await asked.fatalSignal(), performance.now());
    if (performance.now() - (sentToGroupAt.get(signal) ?? -Infinity) > REPEAT_WINDOW_MS) command.kill(signal);
  }

  for (const signal of POSIX_SIGNALS) process.on(signal, () => (relayed = relayed.then(() => relay(signal))));
  const command = start();
  let witness = new Witness();
  command.on('close', () => void witness.fatalSignal());
  return command;
}
