/** Which file a source map means. Bundlers name their sources from a folder that the map does not give, and some escape them. */
import { fileExists, readText } from '../host/files.js';
import { dirname, fileOf, resolve } from '../host/paths.js';
import { sourceFile, type SourceFile } from './source-file.js';

/** As in `webpack://@shop/api/src/main.ts` and `turbopack:///[project]/app/page.js`. */
const BUNDLER_PREFIX = /^(?!file:)[a-z][a-z-]+:\/\/(?:@[^/]+\/)?[^/]*\/(?:\[project\]\/)?/;
const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/** The code that a map describes. */
interface Generated {
  file: SourceFile;
  text: string;
}

function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** A package's map often names sources that were never published. Its findings are known by those names. */
function isInPackage(path: string): boolean {
  const folder = PACKAGE_FOLDER.exec(path)?.[0];
  return folder !== undefined && fileExists(folder);
}

/** `content` is what the map says that the source holds. Undefined if there is no such file. */
export function fileNamed(
  source: string,
  content: string | undefined,
  folder: string,
  generated: Generated,
): SourceFile | undefined {
  if (generated.file.installedAs !== undefined) {
    const name = source.replace(/^webpack:\/\/[^/]*\//, '');
    const file = sourceFile(fileOf(name) ?? resolve(folder, name));
    // It can point anywhere, such as at the folder that the package was built in.
    return file.installedAs === undefined ? undefined : file;
  }
  const name = source.replace(BUNDLER_PREFIX, '');
  const spellings = [...new Set([name, unescaped(name.replace(/\?.*/, ''))])];
  const literal = spellings.map((spelling) => fileOf(spelling) ?? resolve(folder, spelling));
  const guessed = foldersUpFrom(folder).flatMap((above) =>
    spellings.map((spelling) => resolve(above, spelling.replace(/^(?:\.\.?\/)+/, ''))),
  );
  const paths = [...new Set([...literal, ...guessed])];
  // A map may be in a folder that has a file of the same name, such as the bundle itself.
  const isOther = (path: string): boolean => (readText(path) ?? generated.text) !== generated.text;
  const path = name.includes('node_modules/')
    ? (paths.find(fileExists) ?? paths.find(isInPackage))
    : (paths.find((each) => content !== undefined && readText(each) === content) ??
      (name === source ? literal : paths).find(isOther));
  return path === undefined ? undefined : sourceFile(path);
}
