import fs from 'node:fs';
import path from 'node:path';
import { JOURNAL_SUFFIX, type JournalEntry } from './journal.js';

export interface TailedEntry {
  entry: JournalEntry;
  /** It was written no earlier than this, in milliseconds since the epoch. */
  after: number;
}

/** Reads the journals of a run while they are being written. */
export class JournalTail {
  readonly #offsets = new Map<string, number>();
  #lastRead = 0;

  constructor(readonly folder: string) {}

  /** Gives the entries that are new since the last call. */
  read(): TailedEntry[] {
    const since = this.#lastRead;
    this.#lastRead = Date.now();
    const names = fs.readdirSync(this.folder).filter((name) => name.endsWith(JOURNAL_SUFFIX));
    return names.flatMap((name) => this.#readOne(path.join(this.folder, name), since));
  }

  #readOne(file: string, since: number): TailedEntry[] {
    const offset = this.#offsets.get(file) ?? 0;
    const { size, birthtimeMs } = fs.statSync(file);
    if (size <= offset) return [];
    const bytes = Buffer.alloc(size - offset);
    const descriptor = fs.openSync(file, 'r');
    try {
      fs.readSync(descriptor, bytes, { position: offset });
    } finally {
      fs.closeSync(descriptor);
    }
    // The last line may be half written.
    const whole = bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
    this.#offsets.set(file, offset + whole.length);
    const lines = whole.toString().split('\n').slice(0, -1);
    return lines.map((line) => ({ entry: JSON.parse(line) as JournalEntry, after: Math.max(since, birthtimeMs) }));
  }
}
