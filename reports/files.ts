/** The reports' files. It loads no format, because a run clears the folder before its command can start. */
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../config/usage-error.js';
import { printable } from './text.js';

export const HTML_FILE = 'report.html';
export const REPORT_FILES = [
  'report.json',
  'report.sarif',
  HTML_FILE,
  'gl-code-quality-report.json',
  'junit.xml',
] as const;

/** Removes the reports of an earlier run, and nothing else. */
export function clearReports(outDir: string): void {
  for (const name of REPORT_FILES) {
    const file = path.join(outDir, name);
    const error = discard(file);
    if (error) throw fileError(file, error);
  }
}

/** Renames a draft into place, so that a full disk never leaves half a file. */
export function replaceFile(file: string, text: string): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, text);
    fs.renameSync(draft, file);
  } catch (error) {
    discard(draft);
    throw fileError(file, error);
  }
}

export function appendToFile(file: string, text: string): void {
  try {
    fs.appendFileSync(file, text);
  } catch (error) {
    throw fileError(file, error);
  }
}

/** Returns the error, if any, since a clean-up must not hide the failure that led to it. */
export function discard(file: string): unknown {
  try {
    fs.unlinkSync(file);
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? undefined : error;
  }
}

function fileError(file: string, error: unknown): UsageError {
  const cause = (error as Error).message.replace(/, \w+( '.*)?$/s, '');
  return new UsageError(
    printable(`${file}: cannot be written (${cause}). Check the path, permissions and free space.`),
  );
}
