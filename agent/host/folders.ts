/** Lists what is on disk, unseen by the program. */
import fs from 'node:fs';
import { withRealFiles } from './files.js';

// Taken before user code runs.
const { readdirSync } = fs;

export function entriesOfFolder(folder: string): fs.Dirent[] {
  try {
    return withRealFiles(() => readdirSync(folder, { withFileTypes: true }));
  } catch {
    return [];
  }
}
