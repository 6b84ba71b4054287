/** Whether a process is still there. Linux can also tell it from a later one with the same id. */
import fs from 'node:fs';
import { readIfPossible } from './env-files.js';

export interface ProcessId {
  pid: number;
  /** In ticks since the machine started. */
  born?: string;
}

const BORN_FIELD = 19;

/** The fields that follow the process's name. The first is its state. */
function statusOf(pid: number): string[] {
  const text = readIfPossible(`/proc/${pid}/stat`) ?? '';
  return text.slice(text.lastIndexOf(')') + 2).split(' ');
}

export function identify(pid: number): ProcessId {
  return { pid, born: statusOf(pid)[BORN_FIELD] };
}

export function isAlive({ pid, born }: ProcessId): boolean {
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  const status = statusOf(pid);
  // A container may have nothing that reaps orphans.
  return status[0] !== 'Z' && (born === undefined || born === status[BORN_FIELD]);
}

/** Where a process id means something. Containers can share a folder, and not their processes. */
export function processSpace(): string {
  try {
    return fs.readlinkSync('/proc/self/ns/pid');
  } catch {
    return process.platform;
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
