import fs from 'node:fs';
import path from 'node:path';

export interface Found {
  /** Each file once, however many of the paths lead to it. */
  files: string[];
  /** One message for each path that could not be searched or had no recordings. */
  faults: string[];
}

/** A file is taken whatever its name. A folder is searched for `*.appmap.json`, without following links to folders. */
export function findRecordings(paths: string[]): Found {
  const files = new Map<string, string>();
  const faults: string[] = [];

  function search(folder: string): string[] {
    const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      const entryPath = path.join(folder, entry.name);
      if (entry.isDirectory()) return attempt(entryPath, search);
      return entry.name.endsWith('.appmap.json') ? [entryPath] : [];
    });
  }

  function attempt<Item>(target: string, read: (target: string) => Item[]): Item[] {
    try {
      return read(target);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      faults.push(code === 'ENOENT' ? `${target}: no such file or folder.` : `${target}: cannot be read (${code}).`);
      return [];
    }
  }

  for (const start of paths) {
    const faultsBefore = faults.length;
    const found = attempt(start, () => (fs.statSync(start).isDirectory() ? search(start) : [start]));
    if (found.length === 0 && faults.length === faultsBefore) {
      faults.push(`${start}: no recordings (*.appmap.json) in this folder or below it.`);
    }
    for (const file of found) {
      for (const real of attempt(file, () => [fs.realpathSync.native(file)])) files.set(real, files.get(real) ?? file);
    }
  }
  return { files: [...files.values()], faults };
}
