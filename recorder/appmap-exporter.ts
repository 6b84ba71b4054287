import fs from 'node:fs';
import path from 'node:path';
import type { ReadableSpan } from '@opentelemetry/sdk-trace-node';
import type { Comparison, Recording, TestId } from '../model/events.js';
import { appMapDocument, type Heading } from './appmap-document.js';
import { recordingFileName, recordingsFolder } from './recording-files.js';
import { FACTS, type RunFacts } from './spans.js';

/**
 * Writes the spans of one run: a file for each test, and one for the run and whatever happened outside any test.
 * Gives the run's id.
 */
export function exportAppMaps(spans: ReadableSpan[], outDir: string): string {
  const { run, recordings } = regroup(spans);
  const { id: runId, project, coverage, fault, commandStatus } = run;
  const inTests = recordings.filter(({ test }) => test.name !== undefined);
  const outsideTests = recordings.filter(({ test }) => test.name === undefined);

  function write(heading: Pick<Heading, 'number' | 'title' | 'run'>, content: Recording[]): void {
    const file = path.join(recordingsFolder(outDir), recordingFileName(runId, heading.number, heading.title));
    fs.writeFileSync(file, `${JSON.stringify(appMapDocument({ runId, project, ...heading }, content))}\n`);
  }

  fs.mkdirSync(recordingsFolder(outDir), { recursive: true });
  // First, because it counts the others: if the disk fills up, a later scan sees that some are missing.
  write({ number: 0, title: 'run', run: { coverage, fault, commandStatus, files: inTests.length + 1 } }, outsideTests);
  for (const [index, recording] of inTests.entries()) {
    write({ number: index + 1, title: recording.test.name ?? '' }, [recording]);
  }
  return runId;
}

/** Spans come in the order in which they ended, so each one follows those inside it. */
function regroup(spans: ReadableSpan[]): { run: RunFacts; recordings: Recording[] } {
  const recordings: Recording[] = [];
  let comparisons: Comparison[] = [];
  for (const { attributes } of spans) {
    const { [FACTS.comparison]: comparison, [FACTS.test]: test, [FACTS.run]: run } = attributes;
    if (typeof comparison === 'string') comparisons.push(JSON.parse(comparison) as Comparison);
    if (typeof test === 'string') {
      recordings.push({ test: JSON.parse(test) as TestId, comparisons });
      comparisons = [];
    }
    if (typeof run === 'string') return { run: JSON.parse(run) as RunFacts, recordings };
  }
  throw new Error('The span of the run is missing.');
}
