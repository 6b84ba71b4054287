import type { BlindSpot } from '../../model/events.js';
import type { Place } from '../../model/place.js';
import { JOURNAL_SUFFIX, type JournalEntry, journalLine } from '../../recorder/journal.js';
import { INTACT_FILE } from '../session/files.js';
import { type Sign, signLine, SIGNS_FILE } from '../session/signs.js';
import { describeError, isStackOverflow, LimitReached } from './errors.js';
import { append, appendTo, close, openToAppend, removeFile } from './files.js';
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

/** With the stack nearly full no function can be called, so this is only noted, and written with the next entry. */
export const stack = { wasFull: false };
const STACK_WAS_FULL = journalLine({
  type: 'blind-spot',
  blindSpot: {
    kind: 'limit',
    message: 'A process ran out of stack. What it did in its deepest calls was not looked at.',
  },
});

function writeLines(lines: string): void {
  if (stack.wasFull) waiting += STACK_WAS_FULL;
  stack.wasFull = false;
  const text = waiting + lines;
  if (isBroken || text === '') return;
  try {
    descriptor ??= openToAppend(join(settings.folder, threadName + JOURNAL_SUFFIX));
    isBroken = append(descriptor, text) !== byteLength(text);
    waiting = '';
  } catch (error) {
    if (isStackOverflow(error)) throw error;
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

/** Windows cannot remove the session while this file is open. */
export function closeJournal(): void {
  if (descriptor !== undefined) close(descriptor);
  descriptor = undefined;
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

/** Finding a place takes the stack, and one fault can strike a million times. So only its first few are reported. */
const MAX_REPEATS = 10;
const repeats = new Map<string, number>();
let findRunningPlace = (): Place | undefined => undefined;

/** Sets the way to learn where the program stands. */
export function placeFailuresWith(find: typeof findRunningPlace): void {
  findRunningPlace = find;
}

function placeOfFailure(): Place | undefined {
  try {
    return findRunningPlace();
  } catch {
    // The same fault again, perhaps.
    return undefined;
  }
}

export function reportFailure(doing: string, error: unknown): void {
  try {
    if (isStackOverflow(error)) return void (stack.wasFull = true);
    if (error instanceof LimitReached) return reportBlindSpot('limit', error.message);
    const cause = describeError(error);
    const count = (repeats.get(doing + cause) ?? 0) + 1;
    repeats.set(doing + cause, count);
    if (count > MAX_REPEATS) return;
    const place = placeOfFailure();
    const where = place ? ` at ${place.file}:${place.line}` : '';
    const message = `The agent failed while ${doing}${where} (${cause}), and may have missed something.`;
    reportBlindSpot('agent', message, place?.file);
  } catch {
    stack.wasFull = true;
  }
}
