/** Finds or makes the one helper of each package, language and module system. */
import { isBuiltin } from 'node:module';
import { posix as path } from 'node:path';
import type { FilePlan } from '../../analysis/edits/file-plan.js';
import { findHelperIn, isExported, mayHoldHelper } from '../../analysis/edits/helper/existing-helper.js';
import { HELPER_HEADING, helperText, withCallees } from '../../analysis/edits/helper/helper-text.js';
import { appendHelpers, type HelperSupply, supplyWithin } from '../../analysis/edits/mended-text.js';
import { modulesLoadedBy, type ModuleSyntax, moduleSyntaxOf } from '../../analysis/edits/text/imports.js';
import { SourceTree } from '../../analysis/edits/text/source-tree.js';
import { isTypeScriptFile } from '../../analysis/parse/source.js';
import { applySplices } from '../../analysis/edits/text/splices.js';
import { inStyle, styleOf } from '../../analysis/edits/text/style.js';
import { mentionsOf } from '../../analysis/edits/text/variables.js';
import { hasTestName } from '../../model/files.js';
import { isIgnoredByGit, reasonToSpare } from './off-limits.js';
import { foldersAbove, isInFolder, PackageLayout } from './package-layout.js';
import { specifierFor } from './specifier.js';
import type { Workspace } from './workspace.js';

export interface Provision {
  supply: HelperSupply;
  /** The helper's file, if it is new or gains a function. It must be written before the file that imports it. */
  helper?: { file: string; text: string };
}

/** The folders that a build takes as a whole, the best home for a helper first. */
const SOURCE_FOLDERS = ['src', 'lib', 'source', 'server', 'app'];
/** A framework takes each file in these for a route, a plugin or the like, and the rest is not shipped. */
const NO_PLACE_FOR_HELPER =
  /(?:^|\/)(?:pages|api|routes|functions|plugins|middleware|hooks|commands|migrations|public|scripts|examples?|bench(?:marks?)?)\//;

const SETTINGS_FILE = /^\.|\.(?:config|conf|setup)\.|^(?:gulpfile|gruntfile|build)\./i;

const INLINE: Provision = { supply: { names: {} } };

function sourceFolderOf(file: string, packageFolder: string): number {
  const rank = SOURCE_FOLDERS.findIndex((name) => isInFolder(file, path.join(packageFolder, name)));
  return rank < 0 ? SOURCE_FOLDERS.length : rank;
}

/** The extension that makes a helper load as the file does. Two spellings of the same thing give one. */
function extensionFor(file: string, { manifest }: PackageLayout): string {
  const extension = path.extname(file).replace(/x$/, '');
  return extension === (manifest.type === 'module' ? '.mjs' : '.cjs') ? '.js' : extension;
}

/** The folders that could take a new helper, the likeliest to be built and deployed with the file first. */
function homesFor(file: string, { folder: root, sources }: PackageLayout): string[] {
  const peers = sources.filter((source) => isTypeScriptFile(source) === isTypeScriptFile(file) && !hasTestName(source));
  const own = foldersAbove(file).filter(
    (folder) =>
      folder !== root && isInFolder(folder, root) && !NO_PLACE_FOR_HELPER.test(`${path.relative(root, folder)}/`),
  );
  const others = SOURCE_FOLDERS.map((name) => path.join(root, name)).filter((folder) =>
    peers.some((peer) => isInFolder(peer, folder)),
  );
  // A build that goes folder by folder leaves out the root, unless there is code in it.
  const isRootBuilt = peers.some((peer) => path.dirname(peer) === root && !SETTINGS_FILE.test(path.basename(peer)));
  const isRootBest = isRootBuilt && sourceFolderOf(file, root) === SOURCE_FOLDERS.length;
  return [...(isRootBest ? [root] : []), ...own, ...others, root];
}

export class Helpers {
  readonly #layouts = new Map<string, PackageLayout>();

  constructor(readonly workspace: Workspace) {}

  #packageOf(file: string): string {
    return foldersAbove(file).findLast((folder) => this.workspace.has(path.join(folder, 'package.json'))) ?? '.';
  }

  /** The first file that needs a helper decides its place, so those in a source folder go first. */
  inOrder(files: string[]): string[] {
    const rank = (file: string): number => (hasTestName(file) ? Infinity : sourceFolderOf(file, this.#packageOf(file)));
    const inside = (file: string): boolean => !path.isAbsolute(file) && !file.startsWith('..');
    const ranks = new Map(
      files.map((file) => [file, inside(file) ? Math.min(rank(file), SOURCE_FOLDERS.length + 1) : 0]),
    );
    return files.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  }

  provide(tree: SourceTree, plan: FilePlan): Provision {
    const within = supplyWithin(tree, plan);
    const syntax = moduleSyntaxOf(tree);
    if (within) return { supply: within };
    if (!syntax || plan.calls.length === 0) return INLINE;

    const folder = this.#packageOf(tree.file);
    const layout = this.#layouts.get(folder) ?? new PackageLayout(this.workspace, folder);
    this.#layouts.set(folder, layout);
    const written = [...this.workspace.changes.keys()].filter((file) => this.#packageOf(file) === folder);
    for (const file of new Set([...written, ...layout.sources])) {
      const provision = this.#reuse(layout, tree, plan, file);
      if (provision) return provision;
    }
    return this.#create(layout, tree, plan, syntax) ?? INLINE;
  }

  #reuse(layout: PackageLayout, tree: SourceTree, plan: FilePlan, file: string): Provision | undefined {
    if (file === tree.file || extensionFor(file, layout) !== extensionFor(tree.file, layout)) return undefined;
    const text = this.workspace.readIfPossible(file) ?? '';
    const module = mayHoldHelper(text) ? SourceTree.read(text, file) : undefined;
    const found = module && findHelperIn(module);
    const syntax = moduleSyntaxOf(tree);
    if (!module || !found || moduleSyntaxOf(module) !== syntax) return undefined;
    if (!Object.values(found.names).every((name) => isExported(module, name))) return undefined;
    if ((hasTestName(file) && !hasTestName(tree.file)) || !layout.shipsWith(tree.file, file)) return undefined;

    const specifier = specifierFor(layout, tree, file);
    const loads = (source: SourceTree): string[] => modulesLoadedBy(source).map((loaded) => loaded.specifier);
    // A new import must bring nothing along: no circle, no side effect, and no part of Node where there may be none.
    const needsNode = syntax === 'require' || loads(tree).some((name) => isBuiltin(name));
    const isLight = loads(module).every((name) => needsNode && isBuiltin(name));
    if (!isLight && !loads(tree).includes(specifier)) return undefined;
    if (found.isHomeMade) return plan.isUndemanding ? { supply: { specifier, names: found.names } } : undefined;

    const missing = withCallees(plan.calls).filter((name) => !found.names[name]);
    const supply = { specifier, names: { ...Object.fromEntries(missing.map((name) => [name, name])), ...found.names } };
    if (missing.length === 0) return { supply };
    if (missing.some((name) => mentionsOf(module, name).length > 0) || reasonToSpare(this.workspace, file))
      return undefined;
    return {
      supply,
      helper: { file, text: applySplices(text, [appendHelpers(module, missing, syntax, found.names)]) },
    };
  }

  #create(layout: PackageLayout, tree: SourceTree, plan: FilePlan, syntax: ModuleSyntax): Provision | undefined {
    const file = homesFor(tree.file, layout)
      .map((folder) => this.#freePath(folder, extensionFor(tree.file, layout)))
      .find((candidate) => layout.shipsWith(tree.file, candidate) && !isIgnoredByGit(this.workspace.root, candidate));
    if (file === undefined) return undefined;

    const functions = withCallees(plan.calls);
    const strict = syntax === 'require' && /^['"]use strict/m.test(tree.text) ? "'use strict';\n\n" : '';
    const text = `${strict}${HELPER_HEADING}\n\n${helperText(functions, { typescript: tree.typescript, syntax })}`;
    const names = Object.fromEntries(functions.map((name) => [name, name]));
    return {
      supply: { specifier: specifierFor(layout, tree, file), names },
      helper: { file, text: inStyle(text, styleOf(tree)) },
    };
  }

  /** An import without an extension could find a folder, or a file of another language, that has the same name. */
  #freePath(folder: string, extension: string): string {
    const endings = ['', '.js', '.jsx', '.cjs', '.mjs', '.ts', '.tsx', '.cts', '.mts', '.d.ts'];
    for (let attempt = 0; ; attempt++) {
      const stem = path.join(folder, ['safe-equal', 'constant-time-equal'][attempt] ?? `safe-equal-${attempt}`);
      if (!endings.some((ending) => this.workspace.has(stem + ending))) return stem + extension;
    }
  }
}
