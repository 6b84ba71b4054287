/** How a file names the helper in its import. The right ending depends on what will load or compile the file. */
import { posix as path } from 'node:path';
import { moduleSyntaxOf } from '../../analysis/edits/text/imports.js';
import type { SourceTree } from '../../analysis/edits/text/source-tree.js';
import { isTypeScriptFile } from '../../analysis/parse/source.js';
import { hasTestName } from '../../model/files.js';
import { foldersAbove, isInFolder, type PackageLayout } from './package-layout.js';

type Ending = 'none' | 'js' | 'ts';

const RELATIVE_IMPORT = /(?:\bfrom\s*|\brequire\()['"](\.\.?\/[^'"\n]+)['"]/g;
const NO_CODE = /\.(?:json|s?css|less|svg|png|jpe?g|vue|svelte|astro|wasm|node|html|mdx?|txt|[cm][jt]s)$|\?/;

function endingsIn(text: string): Ending[] {
  const specifiers = [...text.matchAll(RELATIVE_IMPORT)].map((match) => match[1] as string);
  return specifiers
    .filter((specifier) => !NO_CODE.test(specifier))
    .map((specifier) => (/\.([jt]s)x?$/.exec(specifier)?.[1] as Ending | undefined) ?? 'none');
}

function commonest(endings: Ending[]): Ending | undefined {
  const count = (ending: Ending): number => endings.filter((each) => each === ending).length;
  return [...new Set(endings)].sort((a, b) => count(b) - count(a))[0];
}

function configuredEnding(layout: PackageLayout, file: string): Ending | undefined {
  const { workspace, folder, manifest } = layout;
  if (['deno.json', 'deno.jsonc'].some((name) => workspace.has(path.join(folder, name)))) return 'ts';
  const options = layout.compilationsOf(file)[0]?.options;
  if (options?.allowImportingTsExtensions === true || options?.rewriteRelativeImportExtensions === true) return 'ts';
  if (/bundler|preserve/i.test(`${options?.moduleResolution} ${options?.module}`)) return 'none';
  if (manifest.type !== 'module' && !file.endsWith('.mts')) return options ? 'none' : undefined;
  // With no compiler set up, Node runs the file itself, and takes only a file's real name.
  return options ? 'js' : 'ts';
}

/** Follows the file's own imports, then those of its neighbours, then the settings. Tests may run on another loader. */
function typeScriptEnding(layout: PackageLayout, file: string): Ending {
  const endingOf = (files: string[]): Ending | undefined =>
    commonest(files.flatMap((each) => endingsIn(layout.workspace.readIfPossible(each) ?? '')));
  const others = layout.sources.filter(isTypeScriptFile);
  const shipped = others.filter((other) => !hasTestName(other));
  const neighbours = foldersAbove(file)
    .reverse()
    .map((folder) => shipped.filter((other) => isInFolder(other, folder)));
  for (const files of [[file], ...neighbours]) {
    const ending = endingOf(files);
    if (ending) return ending;
  }
  const configured = configuredEnding(layout, file);
  return (layout.compilationsOf(file).length > 0 ? configured : (endingOf(others) ?? configured)) ?? 'none';
}

export function specifierFor(layout: PackageLayout, tree: SourceTree, helper: string): string {
  const relative = path.relative(path.dirname(tree.file), helper);
  const specifier = relative.startsWith('../') ? relative : `./${relative}`;
  if (!tree.typescript) {
    const usual = commonest(endingsIn(tree.text)) ?? (moduleSyntaxOf(tree) === 'require' ? 'none' : 'js');
    return usual === 'none' ? specifier.replace(/\.jsx?$/, '') : specifier;
  }
  const ending = typeScriptEnding(layout, tree.file);
  if (ending === 'ts') return specifier;
  return ending === 'none' && /\.tsx?$/.test(helper)
    ? specifier.replace(/\.tsx?$/, '')
    : specifier.replace(/tsx?$/, 'js');
}
