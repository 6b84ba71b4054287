/** What an earlier `fix` did with the same report. It tells a file that `fix` changed from one that someone else did. */
import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { replaceFile } from '../../reports/files.js';
import { printableJson } from '../../reports/text.js';
import { outcomeSchema } from './outcome.js';

const FILE = 'mended.json';

const recordSchema = v.object({
  report: v.string(),
  files: v.array(v.object({ file: v.string(), digest: v.string(), outcomes: v.array(outcomeSchema) })),
});

export type MendedFile = v.InferOutput<typeof recordSchema>['files'][number];

export function readMendedFiles(outDir: string, report: string): MendedFile[] {
  try {
    const record = v.parse(recordSchema, JSON.parse(fs.readFileSync(path.join(outDir, FILE), 'utf8')));
    return record.report === report ? record.files : [];
  } catch {
    // Without it, a mended file counts as changed, and is left alone all the same.
    return [];
  }
}

export function writeMendedFiles(outDir: string, report: string, files: MendedFile[]): void {
  replaceFile(path.join(outDir, FILE), printableJson({ report, files }));
}
