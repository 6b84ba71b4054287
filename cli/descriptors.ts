/** The file descriptors past standard error that eqtrace was started with, as after `3>log` or under `make -j`. */
import fs from 'node:fs';
import { JOURNAL_SUFFIX } from '../recorder/journal.js';

/** What each of a process's descriptors refers to. Only Linux says. */
function descriptorsOf(pid: number): Map<number, string> {
  const targets = new Map<number, string>();
  try {
    for (const name of fs.readdirSync(`/proc/${pid}/fd`)) {
      // The listing's own descriptor is closed by now.
      if (fs.lstatSync(`/proc/${pid}/fd/${name}`, { throwIfNoEntry: false }))
        targets.set(Number(name), fs.readlinkSync(`/proc/${pid}/fd/${name}`));
    }
  } catch {
    // None is passed on.
  }
  return targets;
}

/**
 * Node marks them all close-on-exec as it starts, and adds its own: event queues, and pipes of which it holds both ends
 * and its parent neither.
 */
function findInherited(): number[] {
  const own = [...descriptorsOf(process.pid)].filter(([descriptor]) => descriptor > 2);
  const parents = new Set(descriptorsOf(process.ppid).values());
  const channel = (process.channel as { fd?: number } | undefined)?.fd;
  const isNodes = (descriptor: number, target: string): boolean => {
    if (descriptor === channel || target.startsWith('anon_inode:') || target.endsWith(JOURNAL_SUFFIX)) return true;
    return (
      target.startsWith('pipe:') && !parents.has(target) && hasBothEnds(own.filter(([, other]) => other === target))
    );
  };
  return own.filter(([descriptor, target]) => !isNodes(descriptor, target)).map(([descriptor]) => descriptor);
}

/** The permissions of a descriptor's link say whether it reads or writes. */
function hasBothEnds(ends: [number, string][]): boolean {
  return new Set(ends.map(([descriptor]) => fs.lstatSync(`/proc/self/fd/${descriptor}`).mode)).size > 1;
}

let inherited: number[] | undefined;

/** Node adds more when a standard stream is first used, so the first call must come before that. */
export function inheritedDescriptors(): number[] {
  return (inherited ??= findInherited());
}
