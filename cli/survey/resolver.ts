/** Finds the project's file that an import names: by its path, by `paths` in a tsconfig.json, or in a workspace. */
import path, { posix } from 'node:path';
import { evaluate, parse as parseJson } from '@humanwhocodes/momoa';
import { type Listing, readIfPossible } from './list-files.js';

interface Aliases {
  baseUrl?: string;
  /** The targets are from the root. */
  paths: [pattern: string, targets: string[]][];
}

type Json = Record<string, unknown>;

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs'];
const MAX_EXTENDS = 5;

const asObject = (value: unknown): Json => (typeof value === 'object' && value !== null ? (value as Json) : {});

function textsIn(value: unknown): string[] {
  return typeof value === 'string' ? [value] : Object.values(asObject(value)).flatMap(textsIn);
}

/** The targets of the patterns that a specifier fits, each with at most one `*`. */
function expand(specifier: string, patterns: Aliases['paths']): string[] {
  return patterns.flatMap(([pattern, targets]) => {
    const [start = '', end] = pattern.split('*');
    const fits = end === undefined ? specifier === start : specifier.startsWith(start) && specifier.endsWith(end);
    const middle = specifier.slice(start.length, specifier.length - (end?.length ?? 0));
    return fits ? targets.map((target) => target.replace('*', () => middle)) : [];
  });
}

function patternsOf(table: unknown, folder: string): Aliases['paths'] {
  return Object.entries(asObject(table)).map(([pattern, value]) => [
    pattern,
    textsIn(value).map((each) => posix.join(folder, each)),
  ]);
}

export class Resolver {
  readonly #sources: Set<string>;
  readonly #aliases = new Map<string, Aliases>();
  #packages?: Map<unknown, { folder: string; manifest: Json }>;

  constructor(
    private readonly root: string,
    private readonly listing: Listing,
  ) {
    this.#sources = new Set(listing.sources);
  }

  resolve(specifier: string, from: string): string | undefined {
    if (specifier.startsWith('node:')) return undefined;
    const folder = posix.dirname(from);
    if (specifier.startsWith('.')) return this.#firstOf([posix.join(folder, specifier)]);
    const { baseUrl, paths } = this.#aliasesIn(folder);
    const underBase = baseUrl === undefined ? [] : [posix.join(baseUrl, specifier)];
    return this.#firstOf([...expand(specifier, paths), ...underBase]) ?? this.#inWorkspace(specifier);
  }

  /** An import may name the compiled file, or leave out the extension. */
  #firstOf(targets: string[]): string | undefined {
    for (const target of targets) {
      const bare = target.replace(/(?:\.d)?\.[cm]?[jt]sx?$|\/$/, '');
      const stems = [bare, bare.replace(/(^|\/)(?:dist|lib|build|out)(?:\/(?:esm|cjs|src))?(?=\/|$)/, '$1src')];
      const names = stems
        .flatMap((stem) => [stem, posix.join(stem, 'index')])
        .flatMap((stem) => EXTENSIONS.map((each) => stem + each));
      const found = [target, ...names].find((file) => this.#sources.has(file));
      if (found) return found;
    }
    return undefined;
  }

  #inWorkspace(specifier: string): string | undefined {
    this.#packages ??= new Map(
      this.listing.manifests.map((file) => {
        const manifest = this.#json(file) ?? {};
        return [manifest.name, { folder: posix.dirname(file), manifest }];
      }),
    );
    const [, name, rest = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    const { folder, manifest } = this.#packages.get(name) ?? {};
    if (folder === undefined || !manifest) return undefined;
    const entries = rest ? [] : textsIn([manifest.source, manifest.exports, manifest.main]);
    const guesses = [...entries, `src${rest}`, `.${rest}`].map((each) => posix.join(folder, each));
    return this.#firstOf([...expand(`.${rest}`, patternsOf(manifest.exports, folder)), ...guesses]);
  }

  #json(file: string): Json | undefined {
    const text = readIfPossible(path.join(this.root, file));
    try {
      return text === undefined
        ? undefined
        : asObject(evaluate(parseJson(text.trimStart(), { mode: 'jsonc', allowTrailingCommas: true })));
    } catch {
      // It is for the compiler to complain about. Its imports are then not followed.
      return undefined;
    }
  }

  #aliasesIn(folder: string): Aliases {
    let aliases = this.#aliases.get(folder);
    if (!aliases) {
      const outer = folder === '.' || folder.endsWith('..') ? { paths: [] } : this.#aliasesIn(posix.dirname(folder));
      const own =
        this.#configured(posix.join(folder, 'tsconfig.json')) ?? this.#configured(posix.join(folder, 'jsconfig.json'));
      const file = posix.join(folder, 'package.json');
      const imports = this.listing.manifests.includes(file) ? patternsOf(this.#json(file)?.imports, folder) : [];
      aliases = { baseUrl: own?.baseUrl ?? outer.baseUrl, paths: [...(own?.paths ?? []), ...imports, ...outer.paths] };
      this.#aliases.set(folder, aliases);
    }
    return aliases;
  }

  #configured(file: string, depth = 0): Aliases | undefined {
    const config = depth > MAX_EXTENDS ? undefined : this.#json(file);
    if (!config) return undefined;
    const folder = posix.dirname(file);
    const bases = textsIn(config.extends)
      .filter((name) => name.startsWith('.'))
      .flatMap((name) => this.#configured(posix.join(folder, name.replace(/(?:\.json)?$/, '.json')), depth + 1) ?? []);
    const options = asObject(config.compilerOptions);
    const baseUrl = typeof options.baseUrl === 'string' ? posix.join(folder, options.baseUrl) : bases.at(-1)?.baseUrl;
    return {
      baseUrl,
      paths: [...patternsOf(options.paths, baseUrl ?? folder), ...bases.flatMap(({ paths }) => paths)],
    };
  }
}
