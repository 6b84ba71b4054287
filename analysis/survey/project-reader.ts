/** Reads a project's files one by one, and keeps the last few that were parsed, since neighbours import the same ones. */
import type { Site, SourceCheck } from '../../model/events.js';
import { withIds } from '../../model/identity.js';
import { wholeSkeleton } from '../excerpt/code-search.js';
import { NO_KNOWN_VALUES } from '../excerpt/known-values.js';
import { MaskedSource } from '../excerpt/masked-source.js';
import { describeWritten } from '../excerpt/written-site.js';
import { parse } from '../parse/parse.js';
import { asWritten } from '../parse/source.js';
import { findPieces } from '../parse/pieces.js';
import type { ComparisonSite } from '../plan/plan.js';
import { findComparisons } from '../plan/planner.js';
import { Module, type Project } from '../reading/module.js';
import { firstLookAt } from './first-look.js';
import { isLeftOutByText } from './left-out.js';
import { findChecks, type Found, type SurveyedModule } from './survey.js';

/** The project's files, by their paths from its root. */
export interface ProjectFiles {
  /** Nothing if it cannot be read. */
  read(file: string): string | undefined;
  resolve(specifier: string, from: string): string | undefined;
  declaredNames: Set<string>;
  /** The functions and classes in a file that the settings leave alone. Nothing if the whole file is left out. */
  exclusionsIn(file: string): string[] | undefined;
  sha256Hex(text: string): string;
}

export interface FileSurvey {
  checks: SourceCheck[];
  /** The imports that were followed, as the specifier and the file that it is in. The result depends on them too. */
  imports: [specifier: string, from: string][];
  /** Why it could not be read, as a phrase. */
  failure?: string;
  isLeftOut?: true;
}

const MAX_KEPT_CHARACTERS = 400_000;

class ProjectModule extends Module implements SurveyedModule {
  #sites?: ComparisonSite[];
  isModule = false;
  excludedNames: string[] | undefined;

  get sites(): ComparisonSite[] {
    if (!this.#sites) {
      const found = this.excludedNames && !isLeftOutByText(this.source) && findComparisons(this, this.excludedNames);
      this.#sites = found && !found.registersTests ? found.sites : [];
    }
    return this.#sites;
  }
}

export class ProjectReader implements Project {
  readonly declaredNames: Set<string>;
  /** The least recently used comes first. */
  readonly #kept = new Map<string, ProjectModule | { failure: string }>();
  readonly #imports = new Map<string, [string, string]>();
  #keptCharacters = 0;

  constructor(private readonly files: ProjectFiles) {
    this.declaredNames = files.declaredNames;
  }

  load(specifier: string, from: string): Module | undefined {
    this.#imports.set(`${specifier} ${from}`, [specifier, from]);
    const file = this.files.resolve(specifier, from);
    const module = file === undefined ? undefined : this.#parsed(file);
    return module instanceof Module ? module : undefined;
  }

  survey(file: string, source: string): FileSurvey {
    if (isLeftOutByText(source)) return { checks: [], imports: [], isLeftOut: true };
    const look = firstLookAt(source, this.declaredNames);
    // The text alone may mislead if it is not what its name says, so even then the file must parse.
    if (!look.mayCompare && look.helperCalls.length === 0 && 'program' in parse(source, asWritten(file)))
      return { checks: [], imports: [] };
    this.#makeRoom();
    this.#imports.clear();
    const module = this.#parsed(file, source);
    if ('failure' in module) return { checks: [], imports: [], failure: module.failure };
    try {
      const found = [...findChecks(module, look)];
      return { checks: found.map((each) => this.#describe(each)), imports: [...this.#imports.values()] };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return { checks: [], imports: [], failure: 'it has an expression that is too long to follow' };
    }
  }

  /** Every comparison in a file, whatever it compares. Nothing if the file cannot be parsed. */
  sitesIn(file: string): Site[] | undefined {
    const module = this.#parsed(file);
    if ('failure' in module) return undefined;
    const { sites } = findComparisons(module);
    return sites.map((site) => this.#describeSite(module, sites, site).site);
  }

  /** A file's text without its literals and comments, as a comparison's `code` is. */
  skeletonOf(file: string): string {
    return wholeSkeleton(file, this.files.read(file) ?? '');
  }

  #describe({ module, site: written, reading, delegates, isLoop }: Found): SourceCheck {
    const { site, codes } = this.#describeSite(module as ProjectModule, module.sites, written);
    return { site, method: written.method, operator: written.operator, reading, codes, delegates, isLoop };
  }

  #describeSite(
    module: ProjectModule,
    sites: ComparisonSite[],
    written: ComparisonSite,
  ): { site: Site; codes: string[] } {
    const { file, lines, isModule } = module;
    const source = new MaskedSource(lines, file, written, NO_KNOWN_VALUES, findPieces);
    const { site, skeleton, operandCodes } = describeWritten(source, sites, written);
    return {
      site: withIds({ file, ...site, moduleKind: isModule ? 'module' : 'commonjs' }, skeleton, this.files.sha256Hex),
      codes: operandCodes.map((code) => code ?? ''),
    };
  }

  #parsed(file: string, given?: string): ProjectModule | { failure: string } {
    const module = this.#kept.get(file) ?? this.#parse(file, given ?? this.files.read(file));
    this.#kept.delete(file);
    this.#kept.set(file, module);
    return module;
  }

  #parse(file: string, source: string | undefined): ProjectModule | { failure: string } {
    if (source === undefined) return { failure: 'it could not be opened' };
    const parsed = parse(source, asWritten(file));
    if ('failure' in parsed) return parsed;
    const { program, isModule } = parsed;
    this.#keptCharacters += source.length;
    return Object.assign(new ProjectModule(file, source, program, this), {
      isModule,
      excludedNames: this.files.exclusionsIn(file),
    });
  }

  #makeRoom(): void {
    for (const [file, module] of this.#kept) {
      if (this.#keptCharacters <= MAX_KEPT_CHARACTERS) return;
      this.#kept.delete(file);
      if (module instanceof Module) this.#keptCharacters -= module.source.length;
    }
  }
}
