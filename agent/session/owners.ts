/** Whose each session in the temporary folder is: a run under way, or one that was killed before it could clear up. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { INTACT_FILE, SETTINGS_FILE } from './files.js';
import { identify, isAlive, type ProcessId, processSpace } from './processes.js';

export const SESSION_PREFIX = 'eqtrace-';
const SESSION_NAME = /^eqtrace-[A-Za-z0-9]{6}$/;
const OWNER_FILE = 'owner.json';
/** For a session whose processes cannot be looked up. */
const ABANDONED_AFTER_MS = 7 * 24 * 3600_000;

export interface Owner {
  /** Any of them can end the run. */
  processes: ProcessId[];
  space: string;
  outDir: string;
  startedAt: number;
}

export function writeOwner(folder: string, outDir: string, startedAt: number, pids: number[]): void {
  const owner: Owner = { processes: pids.map(identify), space: processSpace(), outDir, startedAt };
  fs.writeFileSync(path.join(folder, OWNER_FILE), JSON.stringify(owner));
}

function ownerOf(folder: string): Owner | undefined {
  try {
    const owner = JSON.parse(fs.readFileSync(path.join(folder, OWNER_FILE), 'utf8')) as Owner;
    return owner.space === processSpace() && Array.isArray(owner.processes) ? owner : undefined;
  } catch {
    return undefined;
  }
}

/** This user's sessions. The folder is shared, so a name proves nothing. */
function sessions(): { folder: string; owner?: Owner; age: number }[] {
  const parent = path.resolve(os.tmpdir());
  try {
    const folders = fs.readdirSync(parent).flatMap((name) => (SESSION_NAME.test(name) ? path.join(parent, name) : []));
    return folders.flatMap((folder) => {
      const stats = fs.lstatSync(folder, { throwIfNoEntry: false });
      if (!stats?.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) return [];
      const isSession = [SETTINGS_FILE, INTACT_FILE].every((name) => fs.existsSync(path.join(folder, name)));
      const owner = ownerOf(folder);
      return owner || isSession ? { folder, owner, age: Date.now() - stats.mtimeMs } : [];
    });
  } catch {
    return [];
  }
}

/** When each run that is under way, and will write to this output folder, began. */
export function startsOfRunsSharing(outDir: string): number[] {
  return sessions().flatMap(({ owner }) =>
    owner?.outDir === outDir && owner.processes.some(isAlive) ? owner.startedAt : [],
  );
}

/** Gives the folders that it removed. */
export function removeAbandonedSessions(): string[] {
  return sessions().flatMap(({ folder, owner, age }) => {
    if (owner ? owner.processes.some(isAlive) : age < ABANDONED_AFTER_MS) return [];
    try {
      fs.rmSync(folder, { recursive: true });
      return folder;
    } catch {
      // Another run was sooner.
      return [];
    }
  });
}
