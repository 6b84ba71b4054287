/** Reads all of the project's own source, loaded or not, for the checks of secrets in it. */
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { ProjectLabels } from '../../agent/session/files.js';
import { findProjectLabels } from '../../agent/session/project-labels.js';
import { readLabels } from '../../analysis/index.js';
import { isSourceFile } from '../../analysis/survey/left-out.js';
import { type FileSurvey, ProjectReader } from '../../analysis/survey/project-reader.js';
import type { Config } from '../../config/config.js';
import { isUnder } from '../../config/exclusions.js';
import type { BlindSpot, SourceCheck } from '../../model/events.js';
import { DiskProject, type ProjectDescription, surveyFiles } from './disk-project.js';
import { listFiles } from './list-files.js';
import { SurveyCache } from './survey-cache.js';

export interface Survey {
  checks: SourceCheck[];
  /** How many files were read. */
  files: number;
  blindSpots: BlindSpot[];
}

export interface SurveyOptions {
  /** Files and folders, from the root. Without any, the whole project is read. */
  paths?: string[];
  /** The project's labels, if they have been read already. */
  labels?: ProjectLabels;
  /** The tests need the other cores. */
  isInBackground?: boolean;
  onProgress?(done: number, total: number): void;
}

const BATCH = 40;
/** A thread takes as long to start and warm up as reading this many files does. */
const FILES_PER_THREAD = 600;
/** Each one adds its own heap. */
const MAX_THREADS = 4;
/** Most trees are garbage by the next file, so a larger nursery is no faster. */
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 24 };

function describeProject(config: Config, { paths = [], labels }: SurveyOptions): ProjectDescription {
  const { root, exclusions, secretEnv, secretFields, functionLabels } = config;
  const listing = listFiles(root);
  for (const outside of paths.filter((each) => each.startsWith('..'))) {
    listing.sources.push(...(isSourceFile(outside) ? [outside] : listFiles(root, outside).sources));
  }
  const { marks, tags } = labels ?? findProjectLabels(config, readLabels);
  const labelled = [...functionLabels, ...marks].flatMap(({ name, labels: words }) =>
    name !== undefined && words.includes('secret') ? name.replace(/.*[.#]/, '') : [],
  );
  // A field with a common name is a secret only in the class that it was tagged in.
  const tagged = tags.filter(({ owner }) => !owner).map(({ name }) => name);
  return { root, listing, exclusions, declaredNames: [...secretEnv, ...secretFields, ...labelled, ...tagged] };
}

/** Hands out the files in batches, to this thread and to as many others as pay. */
async function readAll(
  files: string[],
  project: DiskProject,
  options: SurveyOptions,
  keep: (file: string, survey: FileSurvey) => void,
): Promise<void> {
  let [next, done] = [0, 0];
  async function work(read: (batch: string[]) => Promise<FileSurvey[]>): Promise<void> {
    while (next < files.length) {
      const batch = files.slice(next, (next += BATCH));
      (await read(batch)).forEach((survey, index) => keep(batch[index] as string, survey));
      options.onProgress?.((done += batch.length), files.length);
    }
  }
  const threads = options.isInBackground
    ? 1
    : Math.min(os.availableParallelism(), MAX_THREADS, Math.floor(files.length / FILES_PER_THREAD));
  if (threads < 2) {
    const reader = new ProjectReader(project);
    // Between batches, a signal gets its turn.
    return work((batch) => nextTurn().then(() => surveyFiles(batch, project, reader)));
  }
  // Left alone, V8 lets each heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=30');
  const workers = Array.from(
    { length: threads },
    () =>
      new Worker(path.join(__dirname, 'survey-worker.js'), {
        workerData: project.description,
        resourceLimits: THREAD_LIMITS,
      }),
  );
  const readOn = (worker: Worker) => async (batch: string[]) => {
    worker.postMessage(batch);
    return (await once(worker, 'message'))[0] as FileSurvey[];
  };
  try {
    await Promise.all(workers.map((worker) => work(readOn(worker))));
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

/** Where callers make one comparison a check in different ways, the first in the order of the files speaks for all. */
function distinct(checks: SourceCheck[]): SourceCheck[] {
  const byPlace = new Map<string, SourceCheck>();
  const isSent = ({ reading }: SourceCheck): boolean => reading.operands.some(({ from }) => from === 'request');
  for (const check of checks) {
    const { file, line, column, endColumn } = check.site;
    const key = `${file}:${line}:${column}:${endColumn} ${check.method}`;
    const held = byPlace.get(key);
    if (!held || (isSent(check) && !isSent(held)))
      byPlace.set(key, { ...check, delegates: check.delegates || held?.delegates });
  }
  return [...byPlace.values()];
}

export async function surveyProject(config: Config, options: SurveyOptions = {}): Promise<Survey> {
  const project = new DiskProject(describeProject(config, options));
  const { sources, unreadable } = project.description.listing;
  const isChosen = (file: string): boolean => options.paths?.some((folder) => isUnder(file, folder)) ?? true;
  const files = sources.filter((file) => isChosen(file) && project.exclusionsIn(file));

  const cache = new SurveyCache(config.cacheDir, project);
  const surveys = new Map(files.map((file) => [file, cache.get(file)]));
  await readAll(
    files.filter((file) => !surveys.get(file)),
    project,
    options,
    (file, survey) => {
      surveys.set(file, survey);
      cache.set(file, survey);
    },
  );
  // A project that has nothing installed gets no node_modules for a cache's sake.
  if (options.isInBackground || fs.existsSync(path.resolve(config.cacheDir, '../..'))) cache.save();

  const results = [...(surveys as Map<string, FileSurvey>)];
  const failures = [
    ...unreadable.filter(isChosen).map((file) => ({ file, failure: 'it could not be listed' })),
    ...results.flatMap(([file, { failure }]) => (failure ? { file, failure } : [])),
  ];
  return {
    checks: distinct(results.flatMap(([, { checks }]) => checks)).filter(({ site }) => isChosen(site.file)),
    files: results.filter(([, { failure, isLeftOut }]) => !failure && !isLeftOut).length,
    blindSpots: failures.map(({ file, failure }) => ({
      kind: 'file',
      file,
      message: `${file} was not read for checks: ${failure}.`,
    })),
  };
}
