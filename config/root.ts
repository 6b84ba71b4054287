import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const CONFIG_FILE_NAME = 'appmap.yml';

/** The nearest folder, from `cwd` upward, with an `appmap.yml` or a `package.json`. Otherwise `cwd`. */
export function findRoot(cwd: string): string {
  // A stray file in a folder that everyone shares must not adopt each script below it.
  const shared = [path.parse(cwd).root, resolveLinks(os.tmpdir()), resolveLinks('/tmp')];
  let folder = cwd;
  do {
    if ([CONFIG_FILE_NAME, 'package.json'].some((name) => fs.existsSync(path.join(folder, name)))) return folder;
    folder = path.dirname(folder);
  } while (!shared.includes(folder));
  return cwd;
}

/** The absolute path, with symbolic links resolved in as much of it as exists. */
export function resolveLinks(file: string): string {
  const absolute = path.resolve(file);
  let existing = path.parse(absolute).root;
  for (const name of absolute.slice(existing.length).split(path.sep)) {
    if (!fs.existsSync(path.join(existing, name))) break;
    existing = path.join(existing, name);
  }
  return fs.existsSync(existing) ? path.join(fs.realpathSync(existing), absolute.slice(existing.length)) : absolute;
}

/** An absolute path as Node will name the file once it is loaded: without links, from the root, with forward slashes. */
export function relativeToRoot(root: string, file: string): string {
  return path.relative(root, resolveLinks(file)).replaceAll(path.sep, '/');
}
