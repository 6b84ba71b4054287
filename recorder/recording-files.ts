/** The names of eqtrace's own recordings, which is how a run knows what it may delete. */
import fs from 'node:fs';
import path from 'node:path';

const OWN_NAME = /^eqtrace-[0-9a-f]{8}-\d{4,}-[a-z0-9-]+\.appmap\.json$/;
const RUN_NAME = /^eqtrace-[0-9a-f]{8}-0000-/;
const MAX_TITLE_LENGTH = 60;

export function recordingsFolder(outDir: string): string {
  return path.join(outDir, 'recordings');
}

/**
 * The run's id lets shards be copied into one folder, and the number makes the name unique within the run, so the
 * title is only a hint. Number 0 is the recording of the run itself.
 */
export function recordingFileName(runId: string, number: number, title: string): string {
  const letters = title.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = letters.match(/[a-z0-9]+/g) ?? ['test'];
  const hint = words.join('-').slice(0, MAX_TITLE_LENGTH).replace(/-$/, '');
  return `eqtrace-${runId}-${String(number).padStart(4, '0')}-${hint}.appmap.json`;
}

export function ownRecordingFiles(outDir: string): string[] {
  const folder = recordingsFolder(outDir);
  if (!fs.existsSync(folder)) return [];
  const names = fs.readdirSync(folder).filter((name) => OWN_NAME.test(name));
  return names.map((name) => path.join(folder, name));
}

/** The recordings that describe a whole run. There is one, unless shards were copied together. */
export function runRecordingFiles(outDir: string): string[] {
  return ownRecordingFiles(outDir).filter((file) => RUN_NAME.test(path.basename(file)));
}

/** The id of the run that wrote one of eqtrace's own recordings. */
export function runIdOf(file: string): string {
  return path.basename(file).split('-')[1] as string;
}
