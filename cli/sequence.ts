/**
 * With the bare agent in NODE_OPTIONS, `node a.js && node b.js` is two runs that belong in one report. Each leaves a
 * note in the cache, from which the next can tell whether its recordings still hold.
 */
import fs from 'node:fs';
import path from 'node:path';
import type { ClosedSession } from '../agent/session/index.js';
import type { Config } from '../config/config.js';
import { discard, replaceFile } from '../reports/files.js';

/** After a longer pause, a run begins a new sequence. */
export const MAX_PAUSE_MS = 3600_000;

interface Step {
  command: number;
  files: string[];
  isIdle: boolean;
}

const noteOf = ({ cacheDir }: Config, runId: string): string => path.join(cacheDir, `run-${runId}.json`);

export function readStep(config: Config, runId: string): Step | undefined {
  try {
    const step = JSON.parse(fs.readFileSync(noteOf(config, runId), 'utf8')) as Step;
    return Array.isArray(step.files) ? step : undefined;
  } catch {
    return undefined;
  }
}

export function writeStep({ config, start: { command }, files, isIdle }: ClosedSession, runId: string): void {
  if (command === undefined) return;
  try {
    replaceFile(noteOf(config, runId), JSON.stringify({ command, files, isIdle } satisfies Step));
  } catch {
    // The next run replaces this one, and says so.
  }
}

export function forgetStep(config: Config, runId: string): void {
  discard(noteOf(config, runId));
}

export function modifiedAt(file: string): number | undefined {
  try {
    return fs.statSync(file).mtimeMs;
  } catch {
    return undefined;
  }
}

/** A file that is gone changes nothing: a script may clear away the build that it has just tested. */
export function stillHolds(config: Config, runId: string, command: number): boolean {
  const step = readStep(config, runId);
  if (!step || step.isIdle || step.command === command) return false;
  const endedAt = modifiedAt(noteOf(config, runId)) ?? 0;
  return step.files.every((file) => (modifiedAt(path.resolve(config.root, file)) ?? 0) <= endedAt);
}
