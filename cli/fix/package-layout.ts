/** What a package's own files say about where a new module may lie, and how to name it in an import. */
import fs from 'node:fs';
import { posix as path } from 'node:path';
import { evaluate, parse as parseJson } from '@humanwhocodes/momoa';
import picomatch from 'picomatch';
import { isTypeScriptFile } from '../../analysis/parse/source.js';
import type { Workspace } from './workspace.js';

type Settings = Record<string, unknown>;

/** One tsconfig.json, with its paths from the project's root. */
interface Compilation {
  files: string[];
  include?: string[];
  exclude: string[];
  rootDir?: string;
  options: Settings;
}

const SOURCE = /(?<!\.d)\.(?:[cm]?[jt]s|[jt]sx)$/;
const NOT_SOURCE = /^(?:\..*|node_modules|dist|coverage|tmp|vendor)$/;
const MAX_EXTENDS = 8;

function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

const matchers = new Map<string, (file: string) => boolean>();

/** As in `files` and `include`, where a folder stands for all that is in it. */
function isListed(file: string, patterns: string[]): boolean {
  return patterns.some((pattern) => {
    if (!matchers.has(pattern)) {
      const glob = path.normalize(pattern).replace(/(?<=.)\/$/, '');
      matchers.set(pattern, picomatch(glob === '.' ? '**' : [glob, `${glob}/**`], { dot: true }));
    }
    return matchers.get(pattern)?.(file);
  });
}

export function isInFolder(file: string, folder: string): boolean {
  return folder === '.' || file.startsWith(`${folder}/`);
}

/** The folders that hold a file, from the project's root down. */
export function foldersAbove(file: string): string[] {
  return file === '.' ? [] : [...foldersAbove(path.dirname(file)), path.dirname(file)];
}

export class PackageLayout {
  readonly manifest: Settings;
  /** The package's JavaScript and TypeScript, without that of the packages inside it. */
  readonly sources: string[] = [];
  readonly #configs: string[] = [];
  #compilations?: Compilation[];

  constructor(
    readonly workspace: Workspace,
    readonly folder: string,
  ) {
    this.manifest = this.#settingsIn(path.join(folder, 'package.json'));
    this.#list(folder);
  }

  #list(folder: string): void {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(this.workspace.pathOf(folder), { withFileTypes: true });
    } catch {
      // A folder that cannot be read has no helper to offer.
      return;
    }
    if (folder !== this.folder && entries.some(({ name }) => name === 'package.json')) return;
    for (const entry of entries) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory() && !NOT_SOURCE.test(entry.name)) this.#list(file);
      if (entry.isFile() && SOURCE.test(entry.name)) this.sources.push(file);
      if (entry.isFile() && /^tsconfig.*\.json$/.test(entry.name)) this.#configs.push(file);
    }
  }

  #settingsIn(file: string): Settings {
    try {
      const text = this.workspace.readIfPossible(file) ?? '{}';
      return { ...(evaluate(parseJson(text, { mode: 'jsonc', allowTrailingCommas: true })) as Settings) };
    } catch {
      // The tool that owns the file will complain.
      return {};
    }
  }

  #compilationIn(file: string, depth = 0): Compilation {
    const settings = this.#settingsIn(file);
    const fromHere = (value: unknown): string[] | undefined =>
      value === undefined ? undefined : strings(value).map((name) => path.join(path.dirname(file), name));
    const bases = strings(settings.extends)
      .filter((name) => name.startsWith('.') && depth < MAX_EXTENDS)
      .map((name) =>
        this.#compilationIn(path.join(path.dirname(file), name.replace(/(?:\.json)?$/, '.json')), depth + 1),
      );
    const base: Partial<Compilation> = Object.assign({}, ...bases);
    const options = { ...(settings.compilerOptions as Settings) };
    const isOpen = depth === 0 && settings.files === undefined && !base.files?.length;
    return {
      files: fromHere(settings.files) ?? base.files ?? [],
      include: fromHere(settings.include) ?? base.include ?? (isOpen ? [path.dirname(file)] : undefined),
      exclude: fromHere(settings.exclude) ?? base.exclude ?? [],
      rootDir: fromHere(options.rootDir)?.[0]?.replace(/\/$/, '') ?? base.rootDir,
      options: { ...base.options, ...options },
    };
  }

  #includes({ files, include = [], exclude }: Compilation, file: string): boolean {
    return files.includes(file) || (isListed(file, include) && !isListed(file, exclude));
  }

  /** The compilations that a file is part of. One that lists only its entry points may reach any file by imports. */
  compilationsOf(file: string): Compilation[] {
    this.#compilations ??= this.#configs.map((config) => this.#compilationIn(config));
    return this.#compilations.filter((each) => {
      if (!isTypeScriptFile(file) && each.options.allowJs !== true && each.options.checkJs !== true) return false;
      return this.#includes(each, file) || (!each.include && each.files.length > 0);
    });
  }

  /** Without `rootDir`, a file above all the others would move everything in the output. */
  #compilesAlong(compilation: Compilation, file: string, helper: string): boolean {
    const { rootDir, options, include } = compilation;
    const isNamed = !include || compilation.files.includes(file);
    if (!this.#includes(compilation, helper) && (!isNamed || options.composite === true)) return false;
    if (rootDir !== undefined) return isInFolder(helper, rootDir);
    const members = this.sources.filter((source) => isTypeScriptFile(source) && this.#includes(compilation, source));
    const common = foldersAbove(file).findLast((folder) => members.every((member) => isInFolder(member, folder)));
    return options.noEmit === true || isInFolder(helper, common ?? '.');
  }

  #isPublished(file: string): boolean {
    const { files, main, bin } = this.manifest;
    if (!Array.isArray(files)) return true;
    const always = [
      ...strings(main ?? 'index.js'),
      ...strings(typeof bin === 'object' && bin ? Object.values(bin) : bin),
    ];
    const fromPackage = (patterns: string[]): string[] =>
      patterns.map((name) => path.join(this.folder, name.replace(/^!/, '')));
    const [left, taken] = [true, false].map((is) =>
      fromPackage(strings(files).filter((name) => name.startsWith('!') === is)),
    );
    return isListed(file, fromPackage(always)) || (isListed(file, taken ?? []) && !isListed(file, left ?? []));
  }

  /** Whether a helper at this path is compiled and published whenever the file is. */
  shipsWith(file: string, helper: string): boolean {
    if (this.#isPublished(file) && !this.#isPublished(helper)) return false;
    return this.compilationsOf(file).every((compilation) => this.#compilesAlong(compilation, file, helper));
  }
}
