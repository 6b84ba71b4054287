/** The source of a compiler's output that has no map, by the usual layouts: `dist/a.js` from `src/a.ts`, or from `a.ts`. */
import { fileExists } from '../host/files.js';
import { resolve } from '../host/paths.js';
import { settings } from '../host/settings.js';
import { sourceFile, type SourceFile } from './source-file.js';

const OUTPUT_FOLDER = /^(.*\/)?(dist|build|out|lib)\/(?:(?:esm|cjs)\/)?/;
const SCRIPT_EXTENSION = /\.([cm]?)js$/;

export function compiledFrom({ file, installedAs }: SourceFile): SourceFile | undefined {
  const [extension, kind] = SCRIPT_EXTENSION.exec(file) ?? [];
  if (installedAs !== undefined || extension === undefined) return undefined;
  const stem = file.slice(0, -extension.length);
  const [folder, above = '', name] = OUTPUT_FOLDER.exec(stem) ?? [];
  const inside = stem.slice(folder?.length);
  const stems = folder === undefined ? [stem] : [stem, `${above}src/${inside}`, above + inside];
  const candidates = stems.flatMap((each) => [`${each}.${kind}ts`, `${each}.ts`, `${each}.tsx`]);
  // JavaScript in `lib` is as often written as compiled.
  if (folder !== undefined && name !== 'lib') candidates.push(`${stems[1]}${extension}`, `${stems[1]}.jsx`);
  const path = [...new Set(candidates)].map((each) => resolve(settings.config.root, each)).find(fileExists);
  return path === undefined ? undefined : sourceFile(path);
}
