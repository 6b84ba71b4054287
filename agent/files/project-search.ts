/** Looks for the sources of a bundle that has no map. The project is read once, and only if such a bundle has an event. */
import type { SiteWords } from '../../analysis/locate/site-words.js';
import { Lines } from '../../analysis/parse/lines.js';
import { mayHoldSource } from '../../model/files.js';
import { readText } from '../host/files.js';
import { entriesOfFolder } from '../host/folders.js';
import { join } from '../host/paths.js';
import { settings } from '../host/settings.js';
import { compiledFrom } from './compiled-from.js';
import type { Original } from './script.js';
import { sourceFile, type SourceFile } from './source-file.js';
import type { Unit } from './units.js';

const MAX_ENTRIES = 100_000;
const MAX_FILE_LENGTH = 500_000;
const MAX_CANDIDATES = 12;
const SOURCE_FILE = /(?<!\.d)\.[cm]?[jt]sx?$/;
const BUNDLER_NAME = /\b__(?:webpack_require__|webpack_exports__|turbopack_context__|commonJS|toCommonJS)\b/;
const MINIFIED_LINE = 400;
const SIGN_OF_CODE = /\)\{|\S=>\S/;
const WORD = /[\w$]{3,}/g;

/** An inline source map or a table of data is a long line too, and a person puts spaces after commas. */
function isMinified(line: string): boolean {
  return line.length > MINIFIED_LINE && SIGN_OF_CODE.test(line) && line.split(', ').length * 2 < line.split(',').length;
}

function isBundle(text: string): boolean {
  let inLongLines = 0;
  for (const line of text.split('\n')) if (isMinified(line)) inLongLines += line.length;
  return inLongLines * 2 > text.length || BUNDLER_NAME.test(text);
}

const verdicts = new WeakMap<Unit, boolean>();

export function isProjectBundle(unit: Unit): boolean {
  if (!verdicts.has(unit)) verdicts.set(unit, unit.file.installedAs === undefined && isBundle(unit.script.text));
  return verdicts.get(unit) === true;
}

function* sourceFiles(): Generator<SourceFile> {
  const folders = [settings.config.root];
  let entryCount = 0;
  for (const folder of folders) {
    for (const entry of entriesOfFolder(folder)) {
      if (++entryCount > MAX_ENTRIES) return;
      const path = join(folder, entry.name);
      if (entry.isDirectory() && mayHoldSource(entry.name)) folders.push(path);
      if (entry.isFile() && SOURCE_FILE.test(entry.name)) yield sourceFile(path);
    }
  }
}

function indexProject(): Map<string, SourceFile[]> {
  const index = new Map<string, SourceFile[]>();
  for (const file of sourceFiles()) {
    const text = (!file.hasTestName && !compiledFrom(file) && readText(file.path)) || '';
    if (text.length > MAX_FILE_LENGTH || isBundle(text)) continue;
    for (const word of new Set(text.match(WORD))) {
      if (!index.has(word)) index.set(word, []);
      index.get(word)?.push(file);
    }
  }
  return index;
}

/** From 0 to 1. A framework mostly names a bundle after its route, and puts it in its application's folder. */
export function pathLikeness(a: SourceFile, b: SourceFile): number {
  const partsOf = ({ file }: SourceFile): Set<string> => new Set(file.replace(/\.\w+$/, '').split('/'));
  const [first, second] = [partsOf(a), partsOf(b)];
  return [...first].filter((part) => second.has(part)).length / new Set([...first, ...second]).size;
}

let filesByWord: Map<string, SourceFile[]> | undefined;
const originals = new Map<SourceFile, Original>();

function originalOf(file: SourceFile): Original {
  if (!originals.has(file)) originals.set(file, { file, lines: new Lines(readText(file.path) ?? '') });
  return originals.get(file) as Original;
}

/** The files that have most of a comparison's rarer words. */
export function likelySources(bundle: SourceFile, { own, behind, near, around }: SiteWords): Original[] {
  filesByWord ??= indexProject();
  const scores = new Map<SourceFile, number>();
  // A word counts once for each circle that it is in, so the closest count most.
  for (const words of [own, ...behind, near, around]) {
    for (const word of new Set([...words.keys()].join(' ').match(WORD))) {
      const files = filesByWord.get(word) ?? [];
      for (const file of files)
        scores.set(file, (scores.get(file) ?? pathLikeness(bundle, file)) + files.length ** -0.5);
    }
  }
  return [...scores]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_CANDIDATES)
    .map(([file]) => originalOf(file));
}
