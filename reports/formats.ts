import path from 'node:path';
import { discard, HTML_FILE, replaceFile, REPORT_FILES } from './files.js';
import { gitlabReport } from './gitlab.js';
import { htmlReport } from './html.js';
import { jsonReport } from './json.js';
import { junitReport } from './junit.js';
import type { Report, RepositoryPath } from './report.js';
import { sarifReport } from './sarif.js';

type Format = (report: Report, repositoryPath: RepositoryPath) => string;

export const FORMATS: Record<(typeof REPORT_FILES)[number], Format> = {
  'report.json': jsonReport,
  'report.sarif': sarifReport,
  [HTML_FILE]: htmlReport,
  'gl-code-quality-report.json': gitlabReport,
  'junit.xml': junitReport,
};

/** Writes every format or none, so that no clean-looking file is left by a run that ended in an error. */
export function writeReports(outDir: string, report: Report, repositoryPath: RepositoryPath): void {
  try {
    for (const name of REPORT_FILES) replaceFile(path.join(outDir, name), FORMATS[name](report, repositoryPath));
  } catch (error) {
    for (const name of REPORT_FILES) discard(path.join(outDir, name));
    throw error;
  }
}
