import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { UsageError } from '../config/usage-error.js';
import type { BlindSpot, Coverage, Recording, Source } from '../model/events.js';
import { type AppMap, readAppMap } from './appmap-file.js';
import { DamagedRecording } from './damaged-recording.js';
import type { StoredRun } from './facts-format.js';
import { type ForeignOptions, readForeignRecording } from './foreign/recording.js';
import { mergeCoverage, type Shard } from './merge-coverage.js';
import { isOwnRecording, type OwnRecording, readOwnRecording } from './own-recording.js';

const MAX_NAMED_FILES = 5;

export interface Totals {
  /** How many different recordings were read. */
  recordings: number;
  coverage: Coverage;
  /** Damaged and missing files, and the faults of the runs that were recorded. */
  faults: string[];
  /** That of the first recorded run whose command failed. */
  commandStatus?: number;
  /** Set if the recorded runs are all of one project. */
  project?: string;
}

interface Run {
  numbers: Set<number>;
  /** From the run's own recording, once that has been read. */
  described?: Shard & StoredRun & { file: string };
}

/** Reads recordings of any origin one at a time, and keeps only the totals. */
export class RecordingReader {
  readonly #options: ForeignOptions;
  readonly #faults: string[] = [];
  readonly #runs = new Map<string, Run>();
  readonly #foreign = new Set<string>();
  readonly #foreignSecrets = new Map<string, Source>();
  readonly #unlabelledFiles: string[] = [];
  readonly #misencodedFiles: string[] = [];

  constructor(options: ForeignOptions) {
    this.#options = options;
  }

  /** A file that cannot be read gives no recordings, and a fault in the totals. */
  read(file: string): Recording[] {
    try {
      const appMap = readAppMap(file);
      if (appMap.isMisencoded) this.#misencodedFiles.push(basename(file));
      return isOwnRecording(appMap) ? this.#addOwn(readOwnRecording(appMap), file) : this.#addForeign(appMap, file);
    } catch (error) {
      if (error instanceof DamagedRecording) this.#faults.push(`${file} ${error.message}`);
      else if (error instanceof UsageError) this.#faults.push(error.message);
      else throw error;
      return [];
    }
  }

  totals(): Totals {
    const runs = [...this.#runs.values()];
    const shards = runs.flatMap(({ described }) => described ?? []);
    const strays = runs.reduce((sum, { numbers, described }) => sum + (described ? 0 : numbers.size), 0);
    const others: Coverage = {
      processes: 0,
      files: 0,
      tests: strays + this.#foreign.size,
      subset: strays > 0,
      secrets: [...this.#foreignSecrets.values()],
      secretTestFiles: [],
      blindSpots: [
        ...strayBlindSpot(strays),
        ...groupedBlindSpot(this.#unlabelledFiles, 'no function labelled string.equals, so no comparison was seen'),
        ...groupedBlindSpot(this.#misencodedFiles, 'bytes that are not UTF-8, so some names and values may be misread'),
      ],
    };
    const projects = new Set(shards.map(({ project }) => project));
    return {
      recordings: runs.reduce((sum, { numbers }) => sum + numbers.size, this.#foreign.size),
      coverage: mergeCoverage([...shards, { coverage: others }]),
      faults: [...this.#faults, ...runs.flatMap((run) => faultsOf(run, shards.length > 1))],
      commandStatus: shards.find(({ commandStatus }) => commandStatus)?.commandStatus,
      project: projects.size === 1 ? shards[0]?.project : undefined,
    };
  }

  #addOwn({ runId, number, run: stored, project, recordings }: OwnRecording, file: string): Recording[] {
    const run = this.#runs.get(runId) ?? { numbers: new Set() };
    this.#runs.set(runId, run);
    run.numbers.add(number);
    if (stored) run.described ??= { ...stored, project, file };
    return recordings;
  }

  #addForeign(appMap: AppMap, file: string): Recording[] {
    const { recording, secrets, unlabelledFile } = readForeignRecording(appMap, basename(file), this.#options);
    // It only keeps a copy from being counted. A copy's events are still judged, so a false match hides nothing.
    const outline = [appMap.metadata, appMap.events.length, appMap.events[0]?.whole, appMap.events.at(-1)?.whole];
    const identity = createHash('sha256').update(JSON.stringify(outline)).digest('base64');
    if (unlabelledFile !== undefined && !this.#foreign.has(identity)) this.#unlabelledFiles.push(unlabelledFile);
    this.#foreign.add(identity);
    for (const source of secrets) this.#foreignSecrets.set(JSON.stringify(source), source);
    return [recording];
  }
}

function faultsOf({ numbers, described }: Run, hasOtherShards: boolean): string[] {
  if (!described) return [];
  const { file, files, fault } = described;
  const faults = fault === undefined ? [] : [hasOtherShards ? `${file}: ${fault}` : fault];
  if (numbers.size < files) {
    faults.push(`${file}: only ${numbers.size} of this run's ${files} recordings were read. Scan its whole folder.`);
  }
  return faults;
}

function strayBlindSpot(count: number): BlindSpot[] {
  if (count === 0) return [];
  const subject =
    count === 1
      ? '1 recording was scanned without that of its'
      : `${count} recordings were scanned without that of their`;
  return [{ kind: 'recording', message: `${subject} run, so what else the run saw or missed is not known.` }];
}

function groupedBlindSpot(files: string[], flaw: string): BlindSpot[] {
  if (files.length === 0) return [];
  const subject = files.length === 1 ? '1 recording has' : `${files.length} recordings have`;
  const unnamed = files.length - MAX_NAMED_FILES;
  const list = `${files.slice(0, MAX_NAMED_FILES).join(', ')}${unnamed > 0 ? ` and ${unnamed} more` : ''}`;
  return [{ kind: 'recording', message: `${subject} ${flaw}: ${list}.` }];
}
