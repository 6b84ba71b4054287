/** Looks at what is on disk, unseen by the program. */
import fs from 'node:fs';
import { withRealFiles } from './files.js';

// Taken before user code runs.
const { existsSync, readdirSync } = fs;

export const exists = (path: string): boolean => withRealFiles(() => existsSync(path));

export function entriesOfFolder(folder: string): fs.Dirent[] {
  try {
    return withRealFiles(() => readdirSync(folder, { withFileTypes: true }));
  } catch {
    return [];
  }
}
