import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { ProjectReader } from '../../../analysis/survey/project-reader.js';
import { assess } from '../../../rules/assess.js';

/** Reads files that are only in memory, as `eqtrace check` would. A text stands for one file. */
export function survey(given, declaredNames = []) {
  const files = typeof given === 'string' ? { 'main.ts': given } : given;
  const reader = new ProjectReader({
    read: (file) => files[file],
    resolve: (specifier, from) =>
      ['.ts', '.js'].map((end) => posix.join(from, '..', specifier) + end).find((file) => file in files),
    declaredNames: new Set(declaredNames),
    exclusionsIn: () => [],
    sha256Hex: (text) => createHash('sha256').update(text).digest('hex'),
  });
  const surveys = Object.entries(files).map(([file, source]) => reader.survey(file, source));
  const checks = surveys.flatMap((each) => each.checks);
  const failures = surveys.flatMap(({ failure }) => failure ?? []);
  return { checks, failures, findings: assess([], { checks: () => checks, sourceOnly: true }).findings };
}
