import fs from 'node:fs';
import path from 'node:path';
import { JOURNAL_SUFFIX, type JournalEntry } from './journal.js';

/** Reads the journals of a run while they are being written. */
export class JournalTail {
  readonly #offsets = new Map<string, number>();

  constructor(readonly folder: string) {}

  /** Gives the entries that are new since the last call. */
  read(): JournalEntry[] {
    const names = fs.readdirSync(this.folder).filter((name) => name.endsWith(JOURNAL_SUFFIX));
    return names.flatMap((name) => this.#readOne(path.join(this.folder, name)));
  }

  #readOne(file: string): JournalEntry[] {
    const offset = this.#offsets.get(file) ?? 0;
    const { size } = fs.statSync(file);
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
    return lines.map((line) => JSON.parse(line) as JournalEntry);
  }
}
