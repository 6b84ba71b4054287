/** Bounds the cache. An entry that is removed while it is still needed only costs time. */
import fs from 'node:fs';
import path from 'node:path';

export const MAX_CACHE_BYTES = 128 * 2 ** 20;
const MAX_UNUSED_MS = 30 * 24 * 3600_000;
/** A small file takes a whole block, so this bounds their number too. */
const BLOCK_BYTES = 4096;

const ENTRY_NAME = /^[0-9a-f]{32}$/;
/** EQTRACE_CACHE may name a folder that holds other things. */
const OTHER_OWN_NAME =
  /^(?:[0-9a-f]{32}\.tmp|agent-v[\w.-]+\.bytecode(?:\.\d+\.tmp)?|node-v[\w.-]+\.proven|run-[0-9a-f]{8}\.json|reporting[\\/]v\d[\w.-]+[\\/][0-9a-f]{8})$/;

function namesIn(cacheDir: string): string[] {
  const names = fs.readdirSync(cacheDir);
  if (!names.includes('reporting')) return names;
  const inner = fs.readdirSync(path.join(cacheDir, 'reporting'), { recursive: true, encoding: 'utf8' });
  return [...names, ...inner.map((name) => path.join('reporting', name))];
}

/** Other tools name files by a digest too. An entry is a checksum, and then JSON. */
function isEntry(file: string): boolean {
  const [start, descriptor] = [Buffer.alloc(33), fs.openSync(file, 'r')];
  try {
    fs.readSync(descriptor, start);
  } finally {
    fs.closeSync(descriptor);
  }
  return /^[0-9a-f]{32}[[{"n]/.test(start.toString('latin1'));
}

function prune(cacheDir: string): void {
  const files = namesIn(cacheDir).flatMap((name) => {
    const file = path.join(cacheDir, name);
    const stats =
      ENTRY_NAME.test(name) || OTHER_OWN_NAME.test(name) ? fs.lstatSync(file, { throwIfNoEntry: false }) : undefined;
    if (!stats?.isFile()) return [];
    return { name, file, bytes: Math.max(stats.size, BLOCK_BYTES), used: Math.max(stats.atimeMs, stats.mtimeMs) };
  });
  let total = 0;
  for (const { name, file, bytes, used } of files.sort((a, b) => b.used - a.used)) {
    total += bytes;
    const mayStay = total <= MAX_CACHE_BYTES && Date.now() - used < MAX_UNUSED_MS;
    if (!mayStay && (!ENTRY_NAME.test(name) || isEntry(file))) fs.rmSync(file, { force: true });
  }
}

/** Only a run that added to the cache pays for the look. */
export function limitCache(cacheDir: string, runStartedAt: number): void {
  try {
    if (fs.statSync(cacheDir).mtimeMs >= runStartedAt) prune(cacheDir);
  } catch {
    // There is no cache, it is read-only, or another run is at it.
  }
}
