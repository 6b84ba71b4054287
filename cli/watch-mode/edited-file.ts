import fs from 'node:fs';
import { searchCodeIn } from '../../analysis/excerpt/code-search.js';

/** One file of the project, followed from the first event that names it. */
export class EditedFile {
  /** When its text changed, in milliseconds since the epoch. Saving the same text again is no edit. */
  readonly edits: number[] = [];
  #modified: number | undefined;
  #text: string | undefined;
  #lastLook = Date.now();
  #search: ((code: string) => boolean) | undefined;

  constructor(
    readonly path: string,
    eventTime: number,
  ) {
    this.#modified = this.#modificationTime();
    this.#text = this.#read();
    // An edit can come between the event and this first look.
    if (this.#modified && this.#modified > eventTime + 1 && this.#modified <= Date.now() + 1)
      this.edits.push(this.#modified);
  }

  /** Says whether there is a new edit. Deleting the file is one. */
  refresh(): boolean {
    const [since, modified] = [this.#lastLook, this.#modificationTime()];
    this.#lastLook = Date.now();
    if (modified === this.#modified) return false;
    this.#modified = modified;
    const text = this.#read();
    if (text === this.#text) return false;
    [this.#text, this.#search] = [text, undefined];
    // A file that is moved into place keeps an older time, and another machine's clock may be ahead.
    this.edits.push(Math.min(Math.max(modified ?? 0, since), this.#lastLook));
    return true;
  }

  /** A deleted file loses nothing: a test script may clear away the build that it has just tested. */
  hasLost(code: string): boolean {
    if (this.edits.length === 0 || this.#text === undefined) return false;
    return !(this.#search ??= searchCodeIn(this.path, this.#text))(code);
  }

  #modificationTime(): number | undefined {
    return ifReadable(() => fs.statSync(this.path).mtimeMs);
  }

  #read(): string | undefined {
    return ifReadable(() => fs.readFileSync(this.path, 'utf8'));
  }
}

function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
