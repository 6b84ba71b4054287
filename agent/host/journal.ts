import type { BlindSpot } from '../../model/events.js';
import { JOURNAL_SUFFIX, type JournalEntry, journalLine } from '../../recorder/journal.js';
import { INTACT_FILE } from '../session/files.js';
import { type Sign, signLine, SIGNS_FILE } from '../session/signs.js';
import { append, appendTo, openToAppend, removeFile } from './files.js';
import { join } from './paths.js';
import { randomName } from './random.js';
import { settings } from './settings.js';

// Taken before user code runs.
const { byteLength } = Buffer;

/** Unique to this thread, where a process id could be reused. */
export const threadName = randomName();

const written = new Set<string>();
let descriptor: number | undefined;
let isBroken = false;
let waiting = '';

function writeLines(lines: string): void {
  const text = waiting + lines;
  if (isBroken || text === '') return;
  try {
    descriptor ??= openToAppend(join(settings.folder, threadName + JOURNAL_SUFFIX));
    isBroken = append(descriptor, text) !== byteLength(text);
    waiting = '';
  } catch (error) {
    if (error instanceof RangeError) throw error;
    isBroken = true;
  }
  if (isBroken) admitLoss();
}

function admitLoss(): void {
  try {
    removeFile(join(settings.folder, INTACT_FILE));
  } catch {
    // Another thread has said it already, or the session is over.
  }
}

export function write(entry: JournalEntry): void {
  writeLines(journalLine(entry));
}

/** For entries that are only counted. They go out with the next one that matters, or at the end. */
export function writeLater(entry: JournalEntry): void {
  waiting += journalLine(entry);
}

export function flushJournal(): void {
  writeLines('');
}

export function writeOnce(entry: JournalEntry): void {
  const line = journalLine(entry);
  if (written.has(line)) return;
  writeLines(line);
  written.add(line);
}

export function leaveSign(sign: Sign): void {
  const line = signLine(sign);
  if (written.has(line)) return;
  try {
    appendTo(join(settings.folder, SIGNS_FILE), line);
    written.add(line);
  } catch {
    admitLoss();
  }
}

export function hasWritten(entry: JournalEntry): boolean {
  return written.has(journalLine(entry));
}

export function reportBlindSpot(kind: BlindSpot['kind'], message: string, file?: string): void {
  writeOnce({ type: 'blind-spot', blindSpot: { kind, message, file } });
}

/** Runs a piece of the agent's work. Its failure becomes a blind spot, and never reaches the program. */
export function attempt<Result>(doing: string, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    reportFailure(doing, error);
    return undefined;
  }
}

export function reportFailure(doing: string, error: unknown): void {
  try {
    // The message is left out, because it can quote a value.
    const { name, code } = error as NodeJS.ErrnoException;
    reportBlindSpot('agent', `The agent failed while ${doing} (${code ?? name}), and may have missed something.`);
  } catch {
    // The stack is nearly full.
  }
}
