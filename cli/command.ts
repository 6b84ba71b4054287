import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { UsageError } from '../config/usage-error.js';
import { inheritedDescriptors } from './descriptors.js';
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
    const command = relaySignals(() => start(program, args, { env, stdio: stdioWith(inheritedDescriptors()) }));
    command.once('spawn', meanwhile);
    const [status, signal] = (await once(command, 'exit')) as [number, NodeJS.Signals | null];
    return signal ? endingBy(signal) : { status };
  } catch (error) {
    const { code = 'an unknown error' } = error as NodeJS.ErrnoException;
    // What follows a name may be a secret, and Node's own message would quote it.
    const shown = program.replace(/([\s=]).*/s, '$1…');
    throw new UsageError(
      `cannot start "${shown}": ${REASONS[code] ?? `the system refused (${code})`}.${hintFor(program)}`,
    );
  }
}

function hintFor(program: string): string {
  const [assignment, shell] = process.platform === 'win32' ? ['set NAME=value&&', 'cmd /c'] : ['NAME=value', 'sh -c'];
  if (/^[^\s=]+=\S*$/.test(program)) return ` Set a variable before eqtrace: ${assignment} eqtrace run -- npm test`;
  return /[\s=]/.test(program) ? ` A whole command line needs a shell: eqtrace run -- ${shell} "..."` : '';
}

function stdioWith(descriptors: number[]): SpawnOptions['stdio'] {
  const length = Math.max(2, ...descriptors) + 1;
  return Array.from({ length }, (_, each) => (each <= 2 ? 'inherit' : descriptors.includes(each) ? each : 'ignore'));
}
