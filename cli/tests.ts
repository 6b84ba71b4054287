import path from 'node:path';
import type { Flags } from '../config/config.js';
import { loadConfig } from '../config/load.js';
import { UsageError } from '../config/usage-error.js';
import { readAppMap } from '../recorder/appmap-file.js';
import { DamagedRecording } from '../recorder/damaged-recording.js';
import { readOwnRecording } from '../recorder/own-recording.js';
import { runRecordingFiles } from '../recorder/recording-files.js';
import { printable } from '../reports/text.js';
import { PASSED } from './exit-status.js';
import type { Ending } from './exit.js';
import { printOutput, printWarning } from './messages.js';

export async function tests(flags: Flags): Promise<Ending> {
  const cwd = process.cwd();
  const { root, outDir } = loadConfig({ flags, env: process.env, cwd });
  const runs = runRecordingFiles(outDir);
  if (runs.length === 0) {
    throw new UsageError(
      `${outDir}: no run is recorded here. Start with "eqtrace run -- npm test", or give its --out.`,
    );
  }

  const files = [...new Set(runs.flatMap(secretTestFiles))].sort();
  if (files.length === 0) printWarning('no test file touched a secret in the last run.');
  const lines = files.map((file) => {
    const relative = path.relative(cwd, path.resolve(root, file)).replaceAll(path.sep, '/');
    // The list is meant for a runner's command line, where a leading dash would make a flag.
    return `${printable(relative.startsWith('-') ? `./${relative}` : relative)}\n`;
  });
  await printOutput(lines.join(''), 'the list');
  return { status: PASSED };
}

function secretTestFiles(recording: string): string[] {
  try {
    const { run } = readOwnRecording(readAppMap(recording));
    if (run?.fault !== undefined) throw new UsageError(`the last run is incomplete. ${run.fault}`);
    return run?.coverage.secretTestFiles ?? [];
  } catch (error) {
    throw error instanceof DamagedRecording ? new UsageError(`${recording} ${error.message}`) : error;
  }
}
