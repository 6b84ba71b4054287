/** With no `eqtrace run` around it, the first process opens the session and has the reports written when it ends. */
import type { Socket } from 'node:net';
import { builtIn } from './host/built-ins.js';
import { loadQuietly } from './host/bundles.js';
import { atVeryEnd } from './host/exit.js';
import { attempt, closeJournal } from './host/journal.js';
import { join } from './host/paths.js';
import { SESSION_VARIABLE } from './session/files.js';

/** What `cli/begin.ts` gives. */
interface BareRun {
  folder: string;
  shareWith(pid: number): void;
}

/** Waits until this process is gone, and finishes the run if it was killed before it could do so itself. */
const STAND_BY = 'read _; [ ! -d "$2" ] || exec "$0" "$1" "$2"';

export function beginBareRun(): { folder: string; reportAtEnd(): void } | undefined {
  const { begin } = loadQuietly(() => host.require(join(host.folder, 'begin.js')) as { begin(): BareRun | undefined });
  const run = begin();
  if (!run) return undefined;
  const { folder } = run;

  // Taken before the agent hooks them.
  const { spawn, spawnSync } = builtIn('child_process');
  const [node, finish] = [process.execPath, join(host.folder, 'finish.js')];
  // The program's preloads, coverage and working folder are not for the reporting process.
  const env = { ...process.env, NODE_OPTIONS: '', NODE_V8_COVERAGE: '', [SESSION_VARIABLE]: undefined };
  const options = { env, cwd: process.cwd() };
  if (process.platform !== 'win32') {
    const standBy = spawn('/bin/sh', ['-c', STAND_BY, node, finish, folder], {
      ...options,
      detached: true,
      stdio: ['pipe', 'ignore', 'inherit'],
    });
    if (standBy.pid !== undefined) run.shareWith(standBy.pid);
    standBy.on('error', () => {}).unref();
    (standBy.stdin as Socket | null)?.unref();
  }
  return {
    folder,
    reportAtEnd: () =>
      atVeryEnd((status) => {
        if (process.platform === 'win32') attempt('ending', closeJournal);
        spawnSync(node, [finish, folder, String(status)], { env, stdio: ['ignore', 'ignore', 'inherit'] });
      }),
  };
}
