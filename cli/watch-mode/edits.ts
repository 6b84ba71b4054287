/** Which events of a run are about code that has since been edited. */
import path from 'node:path';
import type { BlindSpot, Comparison, Recording, RunRecord, TestId } from '../../model/events.js';
import type { JournalEntry } from '../../recorder/journal.js';
import { EditedFile } from './edited-file.js';

const keyOf = ({ file, name }: TestId): string => JSON.stringify([file, name]);

/** The project's files that made a comparison what it was. */
function filesBehind(test: TestId, { site, callPath, operands }: Comparison): string[] {
  const places = [site, ...callPath, ...operands.flatMap(({ secret }) => secret?.place ?? [])];
  return [...places.flatMap((place) => (place.package ? [] : place.file)), ...(test.file ? [test.file] : [])];
}

export class Edits {
  readonly #files = new Map<string, EditedFile>();
  /** When each test file was last started, and each test last seen to run. */
  readonly #lastRun = new Map<string, number>();

  constructor(readonly root: string) {}

  note(entry: JournalEntry): void {
    if (entry.type === 'started') this.#noteRun({ file: entry.file }, entry.time);
    if (entry.type !== 'comparison') return;
    const { test, comparison } = entry;
    const { time = Date.now() } = comparison;
    if (test.name !== undefined) this.#noteRun(test, time);
    for (const file of filesBehind(test, comparison)) {
      if (!this.#files.has(file)) this.#files.set(file, new EditedFile(path.resolve(this.root, file), time));
    }
  }

  /** Says whether there is a new edit. */
  refresh(): boolean {
    return [...this.#files.values()].filter((file) => file.refresh()).length > 0;
  }

  current(recordings: Recording[]): Recording[] {
    return recordings.map(({ test, comparisons }) => ({
      test,
      comparisons: comparisons.filter((comparison) => this.#outdatedBy(test, comparison).length === 0),
    }));
  }

  /** The record without what is out of date, and with a blind spot for each file that made it so. */
  revise({ recordings, coverage }: RunRecord): RunRecord {
    const files = recordings.flatMap(({ test, comparisons }) =>
      comparisons.flatMap((each) => this.#outdatedBy(test, each)),
    );
    const notes = [...new Set(files)].sort().map((file): BlindSpot => ({
      kind: 'limit',
      message: `${file} was edited during the run, so comparisons that were seen before the edit are left out.`,
    }));
    return {
      recordings: this.current(recordings),
      coverage: { ...coverage, blindSpots: [...coverage.blindSpots, ...notes] },
    };
  }

  /**
   * An edit alone outdates nothing, or saving a file during a long run would hide its leaks. Either the comparison must
   * be gone from its file, or its test must have run again.
   */
  #outdatedBy(test: TestId, comparison: Comparison): string[] {
    const { site, time = Infinity } = comparison;
    if (site.code !== undefined && this.#files.get(site.file)?.hasLost(site.code)) return [site.file];
    const runs = [test, { file: test.file }].map((each) => this.#lastRun.get(keyOf(each)) ?? 0);
    const lastRun = Math.max(...runs);
    return filesBehind(test, comparison).filter((file) =>
      this.#files.get(file)?.edits.some((edited) => time < edited && edited <= lastRun),
    );
  }

  #noteRun(test: TestId, time: number): void {
    this.#lastRun.set(keyOf(test), Math.max(time, this.#lastRun.get(keyOf(test)) ?? 0));
  }
}
