/** The runs that share an output folder with one that ends: beside it, inside it, or before it in a sequence. */
import fs from 'node:fs';
import type { Config } from '../config/config.js';
import type { Recording } from '../model/events.js';
import { isBcryptDigest } from '../model/patterns/bcrypt.js';
import { createPatternMatcher } from '../model/patterns/index.js';
import { ownRecordingFiles, recordingsFolder, runIdOf } from '../recorder/recording-files.js';
import { RecordingReader, type Totals } from '../recorder/recording-reader.js';
import { isFolder } from './output-folder.js';
import { readStep } from './sequence.js';

export interface OtherRuns extends Totals {
  count: number;
  runRecordings: Recording[];
}

/** Leaves out a step that saw nothing, such as `npm --version`, which must not make the real ones incomplete. */
export function otherRunFiles(config: Config): string[] {
  if (!isFolder(recordingsFolder(config.outDir))) return [];
  return ownRecordingFiles(config.outDir).filter((file) => !readStep(config, runIdOf(file))?.isIdle);
}

export function readOtherRuns(config: Config): OtherRuns | undefined {
  if (!isFolder(recordingsFolder(config.outDir))) return undefined;
  const files = otherRunFiles(config);
  for (const file of ownRecordingFiles(config.outDir)) if (!files.includes(file)) fs.rmSync(file, { force: true });
  if (files.length === 0) return undefined;

  const matchPattern = createPatternMatcher(config.patterns);
  const reader = new RecordingReader({ root: config.root, matchPattern, isBcryptDigest });
  const runRecordings = files.flatMap((file) => reader.read(file));
  return { ...reader.totals(), count: new Set(files.map(runIdOf)).size, runRecordings };
}
