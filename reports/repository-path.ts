import fs from 'node:fs';
import path from 'node:path';
import type { RepositoryPath } from './report.js';

/** A CI service wants paths from its checkout, of which the project may be only one folder. */
export function repositoryPathFor(root: string, env: NodeJS.ProcessEnv): RepositoryPath {
  const checkout = env.GITHUB_WORKSPACE || env.CI_PROJECT_DIR;
  const folder = checkout && fs.existsSync(checkout) ? path.relative(fs.realpathSync(checkout), root) : '';
  const parts = folder.split(path.sep);
  if (folder === '' || parts[0] === '..' || path.isAbsolute(folder)) return (file) => file;
  return (file) => (path.isAbsolute(file) ? file : path.posix.join(...parts, file));
}
