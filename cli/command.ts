import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { UsageError } from '../config/usage-error.js';
import { type Ending, endingBy } from './exit.js';
import { relaySignals } from './signals.js';

type Spawn = (program: string, args: string[], options: SpawnOptions) => ChildProcess;

const REASONS: Record<string, string> = {
  ENOENT: 'no such command. Check its spelling and your PATH',
  EACCES: 'it is not an executable file. Check its permissions',
};

/** Runs the tested command on eqtrace's own standard streams, and calls `meanwhile` once it is under way. */
export async function runCommand(
  [program = '', ...args]: string[],
  env: NodeJS.ProcessEnv,
  meanwhile: () => void,
): Promise<Ending> {
  // On Windows, npm and most runners are .cmd files, which only cmd.exe can start.
  const start: Spawn = process.platform === 'win32' ? (await import('cross-spawn')).default : spawn;
  try {
    const command = relaySignals(() => start(program, args, { env, stdio: 'inherit' }));
    command.once('spawn', meanwhile);
    const [status, signal] = (await once(command, 'exit')) as [number, NodeJS.Signals | null];
    return signal ? endingBy(signal) : { status };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const hint = /[\s=]/.test(program) ? ' A whole command line needs a shell: eqtrace run -- sh -c "..."' : '';
    throw new UsageError(`cannot start "${program}": ${REASONS[code] ?? message}.${hint}`);
  }
}
