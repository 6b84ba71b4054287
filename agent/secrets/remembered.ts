import type { Part, Source } from '../../recorder/events.js';
import type { Value } from '../host/values.js';

/** A source with a number, which makes comparing two of them cheap. */
export interface KnownSource extends Source {
  number: number;
}

/** How a digest or MAC was computed, which tells hashing both sides from checking a signature. */
export interface Computation {
  /** The functions that led to it. Only taken if it could be one half of hashing both sides. */
  callers?: string;
  key: string;
  /** Its input, if that is short. */
  input: string;
}

export interface Remembered extends Value {
  source: KnownSource;
  /** The request or test in which it was last computed. */
  era: number;
}

export interface Match {
  remembered: Remembered;
  part: Part;
}
