/** Each watched thread appends its facts to a journal as they occur, so that they outlive a crash or a SIGKILL. */
import fs from 'node:fs';
import path from 'node:path';
import type { BlindSpot, Comparison, Recording, RunRecord, Source, TestId } from '../model/events.js';
import type { RanMark } from './ran-marks.js';

export const JOURNAL_SUFFIX = '.ndjson';

export type JournalEntry =
  | { type: 'process'; pid: number }
  /** The process is about to exit. */
  | { type: 'end' }
  | { type: 'file'; file: string; inProject: boolean }
  /** A test file or an entry script is about to run, which in watch mode it does again and again. */
  | { type: 'started'; file: string; time: number }
  | { type: 'test'; chosen: boolean }
  /** A chosen test skipped itself after it had begun. */
  | { type: 'skipped-test' }
  | { type: 'chosen-script' }
  | { type: 'label'; key: string }
  /** An entry of `dependencies` has matched. */
  | { type: 'dependency'; name: string }
  | { type: 'secret'; source: Source }
  | { type: 'touched'; file: string; isTestFile: boolean }
  /** A server that runs apart from the tests touched a secret, for one of the test files that are clients. */
  | { type: 'served' }
  | { type: 'client'; file: string }
  /** Not every run of a comparison was looked at in full. `site` counts those of its file. */
  | { type: 'sampled'; file: string; site: number }
  | ({ type: 'ran' } & RanMark)
  | { type: 'blind-spot'; blindSpot: BlindSpot }
  /** A test's name comes with each event, hiding the secrets known by then. `key` says which test is meant. */
  | { type: 'comparison'; key: string; test: TestId; comparison: Comparison }
  | { type: 'test-name'; key: string; name: string };

export interface Journal extends RunRecord {
  ran: RanMark[];
  projectFiles: string[];
  unchosenTests: number;
  skippedTests: number;
  chosenScripts: number;
  matchedLabels: Set<string>;
  matchedDependencies: Set<string>;
}

export function journalLine(entry: JournalEntry): string {
  return `${JSON.stringify(entry)}\n`;
}

function* journalsIn(folder: string): Generator<string> {
  for (const name of fs.readdirSync(folder).sort()) {
    if (name.endsWith(JOURNAL_SUFFIX)) yield fs.readFileSync(path.join(folder, name), 'utf8');
  }
}

function* entriesOf(journal: string): Generator<JournalEntry> {
  // What follows the last line break is empty, or a line that a live process is still writing.
  for (const line of journal.split('\n').slice(0, -1)) yield JSON.parse(line) as JournalEntry;
}

function* entriesIn(folder: string): Generator<JournalEntry> {
  for (const journal of journalsIn(folder)) yield* entriesOf(journal);
}

/** The processes that are still running or were killed, each with the first file of the project that it loaded. */
export function unfinishedProcesses(folder: string): { pid: number; file: string }[] {
  const unfinished = [];
  for (const journal of journalsIn(folder)) {
    if (journal.endsWith(journalLine({ type: 'end' }))) continue;
    let pid: number | undefined;
    for (const entry of entriesOf(journal)) {
      if (entry.type === 'process') pid = entry.pid;
      if (pid === undefined || entry.type !== 'file' || !entry.inProject) continue;
      unfinished.push({ pid, file: entry.file });
      break;
    }
  }
  return unfinished;
}

function keepOnce<Value>(values: Map<string, Value>, value: Value): void {
  values.set(JSON.stringify(value), value);
}

function inKeyOrder<Value>(values: Map<string, Value>): Value[] {
  return [...values].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
}

/** With no runner, any script stands for a test. */
function secretTestFilesIn(entries: JournalEntry[], hasRunner: boolean): string[] {
  const wasServed = entries.some(({ type }) => type === 'served');
  const files = entries.flatMap((entry) => {
    if (entry.type === 'touched') return entry.isTestFile || !hasRunner ? entry.file : [];
    return entry.type === 'client' && wasServed ? entry.file : [];
  });
  return [...new Set(files)].sort();
}

/** Merges the journals of every process and thread of one run. */
export function readJournal(folder: string, subset: boolean): Journal {
  const counts = { processes: 0, tests: 0, unchosenTests: 0, skippedTests: 0, chosenScripts: 0 };
  const [files, projectFiles] = [new Set<string>(), new Set<string>()];
  const [matchedLabels, matchedDependencies] = [new Set<string>(), new Set<string>()];
  const sampledSites = new Set<string>();
  const touches: JournalEntry[] = [];
  const ran: RanMark[] = [];
  const secrets = new Map<string, Source>();
  const blindSpots = new Map<string, BlindSpot>();
  const recordings = new Map<string, Recording>();

  for (const entry of entriesIn(folder)) {
    switch (entry.type) {
      case 'process':
        counts.processes++;
        break;
      case 'file':
        files.add(entry.file);
        if (entry.inProject) projectFiles.add(entry.file);
        break;
      case 'test':
        counts[entry.chosen ? 'tests' : 'unchosenTests']++;
        break;
      case 'skipped-test':
        counts.skippedTests++;
        break;
      case 'chosen-script':
        counts.chosenScripts++;
        break;
      case 'label':
        matchedLabels.add(entry.key);
        break;
      case 'dependency':
        matchedDependencies.add(entry.name);
        break;
      case 'secret':
        keepOnce(secrets, entry.source);
        break;
      case 'touched':
      case 'served':
      case 'client':
        touches.push(entry);
        break;
      case 'sampled':
        sampledSites.add(`${entry.site} ${entry.file}`);
        break;
      case 'ran':
        ran.push(entry);
        break;
      case 'blind-spot':
        keepOnce(blindSpots, entry.blindSpot);
        break;
      case 'test-name': {
        const test = recordings.get(entry.key)?.test;
        if (test) test.name = entry.name;
        break;
      }
      case 'comparison': {
        const recording = recordings.get(entry.key) ?? { test: entry.test, comparisons: [] };
        recording.test = entry.test;
        recording.comparisons.push(entry.comparison);
        recordings.set(entry.key, recording);
      }
    }
  }

  const orderOf = ({ test }: Recording): string => `${test.file ?? ''}\n${test.name ?? ''}`;
  return {
    recordings: [...recordings.values()].sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1)),
    coverage: {
      processes: counts.processes,
      files: files.size,
      tests: counts.tests - counts.skippedTests,
      subset,
      secrets: inKeyOrder(secrets),
      secretTestFiles: secretTestFilesIn(touches, counts.tests + counts.unchosenTests > 0),
      ...(sampledSites.size > 0 && { sampledSites: sampledSites.size }),
      blindSpots: inKeyOrder(blindSpots),
    },
    ran,
    projectFiles: [...projectFiles],
    unchosenTests: counts.unchosenTests,
    skippedTests: counts.skippedTests,
    chosenScripts: counts.chosenScripts,
    matchedLabels,
    matchedDependencies,
  };
}
