/** Longer strings share the last entry. */
const LONG = 32;

/** The little state that the probes read, to turn most comparisons away without calling into the agent. */
export class Prefilter {
  /** For each length, whether a string of that length could be of interest. */
  readonly watchedLengths = new Uint8Array(LONG + 1);
  /** For each length, modulo the size of this table, how many values of that length are presented now. */
  readonly presentedLengths = new Int32Array(256);
  /** Counts the times that something new became known, after which an ordinary value may no longer be one. */
  readonly knowledgeVersion = new Int32Array(1);
  /** The number of the present activity, which lasts from the start of one request or test to the start of the next. */
  activity = 0;
  #shortest = LONG + 1;
  #shortestForGood = LONG + 1;

  /** Most comparisons are of short words, so what is short and soon stale is watched only until the next activity. */
  watchLengthsInActivityFrom(length: number): void {
    while (this.#shortest > length) this.watchedLengths[--this.#shortest] = 1;
  }

  watchLengthsFrom(length: number): void {
    this.#shortestForGood = Math.min(this.#shortestForGood, length);
    this.watchLengthsInActivityFrom(length);
  }

  isWatchedLength({ length }: string): boolean {
    return length >= this.#shortest;
  }

  noteNewKnowledge(): void {
    (this.knowledgeVersion[0] as number)++;
  }

  startActivity(): void {
    this.activity++;
    while (this.#shortest < this.#shortestForGood) this.watchedLengths[this.#shortest++] = 0;
    this.noteNewKnowledge();
  }
}
