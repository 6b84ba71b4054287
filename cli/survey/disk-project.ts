import { createHash } from 'node:crypto';
import path from 'node:path';
import { isLeftOutByName } from '../../analysis/survey/left-out.js';
import type { FileSurvey, ProjectFiles, ProjectReader } from '../../analysis/survey/project-reader.js';
import type { Exclusion } from '../../config/config.js';
import { exclusionsFor, isExcluded } from '../../config/exclusions.js';
import { type Listing, readIfPossible } from './list-files.js';
import { Resolver } from './resolver.js';

/** All that a thread needs to read a project. */
export interface ProjectDescription {
  root: string;
  listing: Listing;
  exclusions: Exclusion[];
  declaredNames: string[];
}

/** The project's files as they are on the disk. */
export class DiskProject implements ProjectFiles {
  readonly declaredNames: Set<string>;
  readonly #resolver: Resolver;
  readonly #resolved = new Map<string, string | undefined>();

  constructor(readonly description: ProjectDescription) {
    this.declaredNames = new Set(description.declaredNames);
    this.#resolver = new Resolver(description.root, description.listing);
  }

  /** Node leaves a byte-order mark out of the columns. */
  read(file: string): string | undefined {
    return readIfPossible(path.join(this.description.root, file))?.replace(/^\ufeff/, '');
  }

  resolve(specifier: string, from: string): string | undefined {
    const key = `${specifier} ${from.slice(0, from.lastIndexOf('/') + 1)}`;
    if (!this.#resolved.has(key)) this.#resolved.set(key, this.#resolver.resolve(specifier, from));
    return this.#resolved.get(key);
  }

  exclusionsIn(file: string): string[] | undefined {
    const { exclusions } = this.description;
    return isLeftOutByName(file) || isExcluded(file, exclusions) ? undefined : exclusionsFor(file, exclusions);
  }

  sha256Hex(text: string): string {
    return createHash('sha256').update(text).digest('hex');
  }
}

export function surveyFiles(files: string[], project: DiskProject, reader: ProjectReader): FileSurvey[] {
  return files.map((file) => {
    const source = project.read(file);
    return source === undefined
      ? { checks: [], imports: [], failure: 'it could not be opened' }
      : reader.survey(file, source);
  });
}
