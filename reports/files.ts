import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../config/usage-error.js';
import { gitlabReport } from './gitlab.js';
import { htmlReport } from './html.js';
import { jsonReport } from './json.js';
import { junitReport } from './junit.js';
import type { Report, RepositoryPath } from './report.js';
import { sarifReport } from './sarif.js';
import { printable } from './text.js';

export const HTML_FILE = 'report.html';

const FORMATS: Record<string, (report: Report, repositoryPath: RepositoryPath) => string> = {
  'report.json': jsonReport,
  'report.sarif': sarifReport,
  [HTML_FILE]: htmlReport,
  'gl-code-quality-report.json': gitlabReport,
  'junit.xml': junitReport,
};

/** Writes every format or none, so that no clean-looking file is left by a run that ended in an error. */
export function writeReports(outDir: string, report: Report, repositoryPath: RepositoryPath): void {
  try {
    for (const [name, format] of Object.entries(FORMATS)) {
      replaceFile(path.join(outDir, name), format(report, repositoryPath));
    }
  } catch (error) {
    for (const name of Object.keys(FORMATS)) discard(path.join(outDir, name));
    throw error;
  }
}

/** Removes the reports of an earlier run, and nothing else. */
export function clearReports(outDir: string): void {
  for (const name of Object.keys(FORMATS)) {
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
function discard(file: string): unknown {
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
