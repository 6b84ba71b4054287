import fs from 'node:fs';
import path from 'node:path';
import { pause } from '../agent/session/processes.js';
import { UsageError } from '../config/usage-error.js';

const LOCK = '.eqtrace.lock';
const LOCK_POLL_MS = 20;
/** Its holder was killed. */
const LOCK_STALE_MS = 30_000;

/** False if the folder cannot be written, which the work then reports. */
function takeLock(lock: string): boolean {
  for (;;) {
    try {
      fs.mkdirSync(path.dirname(lock), { recursive: true });
    } catch {
      return false;
    }
    try {
      fs.mkdirSync(lock);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') return false;
    }
    const takenAt = fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - takenAt) > LOCK_STALE_MS) fs.rmSync(lock, { recursive: true, force: true });
    else pause(LOCK_POLL_MS);
  }
}

/** Runs that share a folder take turns, so that each finds whole runs there and the last report covers them all. */
export function takingTurns<Result>(outDir: string, work: () => Result): Result {
  const lock = path.join(outDir, LOCK);
  const isHeld = takeLock(lock);
  try {
    return work();
  } finally {
    if (isHeld) fs.rmSync(lock, { recursive: true, force: true });
  }
}

/** Writes for real, since permissions say nothing of a read-only or full disk. */
export function checkWritable(folder: string): void {
  const probe = path.join(folder, `.eqtrace-${process.pid}.tmp`);
  writingTo(folder, () => {
    fs.mkdirSync(folder, { recursive: true });
    try {
      fs.writeFileSync(probe, 'eqtrace');
    } finally {
      fs.rmSync(probe, { force: true });
    }
  });
}

/** Turns a refusal by the file system into a message for the user. */
export function writingTo(folder: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    const cause = message.split(`, ${syscall}`)[0];
    throw new UsageError(
      `${folder}: cannot be written (${cause}). Check its permissions and the free space, or choose another --out.`,
    );
  }
}

export function isFolder(target: string): boolean {
  return fs.existsSync(target) && fs.statSync(target).isDirectory();
}
