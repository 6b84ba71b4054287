/** Reads the labels in the project's source before the run, since a tag counts even if its file is never loaded. */
import fs from 'node:fs';
import path from 'node:path';
import { MAX_SOURCE_LENGTH } from '../../analysis/parse/source.js';
import type { CommentLabels } from '../../analysis/plan/label-comments.js';
import type { Config } from '../../config/config.js';
import { isExcluded } from '../../config/exclusions.js';
import { mayHoldSource } from '../../model/files.js';
import type { ProjectLabels } from './files.js';

export const MAX_SEARCHED_ENTRIES = 100_000;
const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

export type LabelReader = (file: string, source: string) => CommentLabels;

function readIfLabelled(file: string): string | undefined {
  try {
    if (fs.statSync(file).size > MAX_SOURCE_LENGTH) return undefined;
    const bytes = fs.readFileSync(file);
    return bytes.includes('@label') ? bytes.toString('utf8') : undefined;
  } catch {
    // What cannot be read cannot be loaded either.
    return undefined;
  }
}

function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export function findProjectLabels(config: Config, readLabels: LabelReader): ProjectLabels {
  const found: ProjectLabels = { marks: [], tags: [], strays: [], isPartial: false };
  const folders = [''];
  let entryCount = 0;
  for (const folder of folders) {
    for (const entry of entriesIn(path.join(config.root, folder))) {
      if (++entryCount > MAX_SEARCHED_ENTRIES) return { ...found, isPartial: true };
      const file = folder + entry.name;
      if (entry.isDirectory() && mayHoldSource(entry.name)) folders.push(`${file}/`);
      if (!entry.isFile() || !SOURCE_FILE.test(file) || isExcluded(file, config.exclusions)) continue;
      const source = readIfLabelled(path.join(config.root, file));
      if (source === undefined) continue;
      const { marks, tags, strays } = readLabels(file, source);
      found.marks.push(...marks);
      found.tags.push(...tags);
      // A compiler keeps some comments, and can part them from what they label.
      if (!source.includes('sourceMappingURL=')) found.strays.push(...strays);
    }
  }
  return found;
}
