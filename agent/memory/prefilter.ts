const NO_LENGTH = 2 ** 29;
/** A power of two. */
const LENGTHS = 256;
/** A bit above any count of presented values. */
const OF_SECRET = 2 ** 29;

/** With a buffer of its own it lies outside the heap, so compiled code can hold its address. */
function cell(value: number): Int32Array {
  return new Int32Array(new ArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(value);
}

/** The little state that the probes read, to turn most comparisons away without calling into the agent. */
export class Prefilter {
  /** Its one number is the length from which a string could be of interest. */
  readonly shortestWatched = cell(NO_LENGTH);
  /** For each length, modulo the size of this table, nonzero if it is that of a whole secret or of a presented value. */
  readonly knownLengths = new Int32Array(LENGTHS);
  /** For each length, modulo the size of this table, how many values of that length are presented now. */
  readonly presentedLengths = new Int32Array(LENGTHS);
  /** Counts the times that something new became known, after which an ordinary value may no longer be one. */
  readonly knowledgeVersion = cell(0);
  /** The number of the present activity, which lasts from the start of one request or test to the start of the next. */
  activity = 0;
  onNewKnowledge: (() => void) | undefined;
  #shortestForGood = NO_LENGTH;

  /** Most comparisons are of short words, so what is short and soon stale is watched only until the next activity. */
  watchLengthsInActivityFrom(length: number): void {
    this.shortestWatched[0] = Math.min(this.shortestWatched[0] as number, length);
  }

  watchLengthsFrom(length: number): void {
    this.#shortestForGood = Math.min(this.#shortestForGood, length);
    this.watchLengthsInActivityFrom(length);
  }

  #noteLength(length: number): void {
    (this.knownLengths[length % LENGTHS] as number) |= OF_SECRET;
  }

  noteSecretLength(length: number, isBytes: boolean): void {
    if (!isBytes) return this.#noteLength(length);
    // In hex, and in base64 without and with its padding.
    this.#noteLength(2 * length);
    this.#noteLength(Math.ceil((4 * length) / 3));
    this.#noteLength(4 * Math.ceil(length / 3));
  }

  countPresented(length: number, change: 1 | -1): void {
    (this.presentedLengths[length % LENGTHS] as number) += change;
    (this.knownLengths[length % LENGTHS] as number) += change;
  }

  isWatchedLength({ length }: string): boolean {
    return length >= (this.shortestWatched[0] as number);
  }

  noteNewKnowledge(): void {
    (this.knowledgeVersion[0] as number)++;
    this.onNewKnowledge?.();
  }

  startActivity(): void {
    this.activity++;
    this.shortestWatched[0] = this.#shortestForGood;
    this.noteNewKnowledge();
  }
}
