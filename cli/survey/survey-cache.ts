/** What was found in each file, for as long as its content and that of the files which it led to stay the same. */
import fs from 'node:fs';
import path from 'node:path';
import type { FileSurvey } from '../../analysis/survey/project-reader.js';
import type { DiskProject } from './disk-project.js';
import { readIfPossible } from './list-files.js';

declare const EQTRACE_BUILD: string;

interface Entry {
  /** Of the file and of those that its followed imports name. */
  digest: string;
  survey: FileSurvey;
}

/** A file's size and times stand for its content, unless it changed so lately that the clock may not tell. */
type Stamp = [stat: string, digest: string];
const SETTLED_MS = 2000;

interface Stored {
  entries: Record<string, Entry | undefined>;
  stamps: Record<string, Stamp | undefined>;
}

export class SurveyCache {
  readonly #file: string;
  readonly #stored: Stored = { entries: {}, stamps: {} };
  readonly #digests = new Map<string, string>();
  #isChanged = false;

  constructor(
    folder: string,
    private readonly project: DiskProject,
  ) {
    const { root, exclusions, declaredNames } = project.description;
    this.#file = path.join(
      folder,
      `survey-${project.sha256Hex(JSON.stringify([EQTRACE_BUILD, root, exclusions, declaredNames]))}`,
    );
    const text = readIfPossible(this.#file) ?? '';
    // It starts with a checksum, so that a damaged one only costs time.
    if (text.slice(0, 64) === project.sha256Hex(text.slice(64))) this.#stored = JSON.parse(text.slice(64)) as Stored;
  }

  get(file: string): FileSurvey | undefined {
    const entry = this.#stored.entries[file];
    const isCurrent = entry !== undefined && entry.digest === this.#digestOf(file, entry.survey);
    // Taken before the file is read, so that an edit in between shows as a change the next time.
    if (!isCurrent) this.#contentOf(file);
    return isCurrent ? entry.survey : undefined;
  }

  set(file: string, survey: FileSurvey): void {
    this.#stored.entries[file] = { digest: this.#digestOf(file, survey), survey };
    this.#isChanged = true;
  }

  save(): void {
    if (!this.#isChanged) return;
    const present = new Set(this.project.description.listing.sources);
    const current = <Value>(table: Record<string, Value>): Record<string, Value> =>
      Object.fromEntries(Object.entries(table).filter(([file]) => present.has(file)));
    const text = JSON.stringify({ entries: current(this.#stored.entries), stamps: current(this.#stored.stamps) });
    const draft = `${this.#file}.${process.pid}.tmp`;
    try {
      fs.mkdirSync(path.dirname(this.#file), { recursive: true });
      fs.writeFileSync(draft, this.project.sha256Hex(text) + text);
      fs.renameSync(draft, this.#file);
    } catch {
      // The next run reads the files again.
    }
  }

  #digestOf(file: string, { imports }: FileSurvey): string {
    const others = imports.map(([specifier, from]) => this.project.resolve(specifier, from));
    const all = [file, ...others].map((each) => (each === undefined ? '' : `${each} ${this.#contentOf(each)}`));
    return imports.length === 0 ? this.#contentOf(file) : this.project.sha256Hex(all.join('\n'));
  }

  #contentOf(file: string): string {
    let digest = this.#digests.get(file);
    if (digest !== undefined) return digest;
    const stats = fs.statSync(path.join(this.project.description.root, file), { throwIfNoEntry: false });
    const stat = `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
    const [knownStat, known] = this.#stored.stamps[file] ?? [];
    digest = knownStat === stat && known ? known : this.project.sha256Hex(this.project.read(file) ?? '').slice(0, 24);
    if (knownStat !== stat && stats && Date.now() - stats.ctimeMs > SETTLED_MS) {
      this.#stored.stamps[file] = [stat, digest];
      this.#isChanged = true;
    }
    this.#digests.set(file, digest);
    return digest;
  }
}
