/** The project's own files: not those of its dependencies, nor what git ignores. It needs no git. */
import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isSourceFile } from '../../analysis/survey/left-out.js';

/** Hidden folders belong to tools, but for those that frameworks take routes and server code from. */
const SKIPPED_FOLDER = /^(?:node_modules|\.(?!server$|well-known$).*)$/;

export interface Listing {
  /** From the root, with forward slashes. */
  sources: string[];
  manifests: string[];
  /** Folders that could not be listed. */
  unreadable: string[];
}

interface Ignores {
  /** Takes a path from the root to one from the folder of the ignore file. */
  rebase(file: string): string;
  rules: Ignore;
}

export function readIfPossible(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

function ignoresIn(file: string, rebase: Ignores['rebase']): Ignores[] {
  const text = readIfPossible(file);
  return text === undefined
    ? []
    : [{ rebase, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }];
}

/** Those of the repository that the project is a folder of. A project that its repository ignores stands alone. */
function outerIgnores(root: string): Ignores[] {
  const found: Ignores[] = [];
  for (let folder = root; ; folder = path.dirname(folder)) {
    const prefix = path.relative(folder, root).replaceAll(path.sep, '/');
    const rebase = (file: string): string => (prefix ? `${prefix}/${file}` : file);
    if (prefix) found.unshift(...ignoresIn(path.join(folder, '.gitignore'), rebase));
    if (fs.existsSync(path.join(folder, '.git'))) {
      found.unshift(...ignoresIn(path.join(folder, '.git/info/exclude'), rebase));
      return prefix && isIgnored('', found) ? [] : found;
    }
    if (folder === path.dirname(folder)) return [];
  }
}

/** The deepest file that says anything decides. */
function isIgnored(file: string, all: Ignores[]): boolean {
  for (const { rebase, rules } of all.toReversed()) {
    const { ignored, unignored } = rules.test(rebase(file));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** `start` is a folder, from the root. */
export function listFiles(root: string, start = ''): Listing {
  const listing: Listing = { sources: [], manifests: [], unreadable: [] };
  const folders: [string, Ignores[]][] = [[start && `${start}/`, start ? [] : outerIgnores(root)]];
  for (const [folder, outer] of folders) {
    let entries: fs.Dirent[] = [];
    try {
      entries = fs.readdirSync(path.join(root, folder), { withFileTypes: true });
    } catch {
      listing.unreadable.push(folder);
    }
    const hasOwn = entries.some(({ name }) => name === '.gitignore');
    const own = hasOwn ? ignoresIn(path.join(root, folder, '.gitignore'), (file) => file.slice(folder.length)) : [];
    const ignores = [...outer, ...own];
    for (const entry of entries) {
      const file = folder + entry.name;
      if (entry.isDirectory()) {
        if (!SKIPPED_FOLDER.test(entry.name) && !isIgnored(`${file}/`, ignores)) folders.push([`${file}/`, ignores]);
      } else if (entry.name === 'package.json') listing.manifests.push(file);
      else if (entry.isFile() && isSourceFile(file) && !isIgnored(file, ignores)) listing.sources.push(file);
    }
  }
  listing.sources.sort();
  return listing;
}
