import type { Part, Source } from '../../model/events.js';
import type { Value } from '../host/values.js';

/** A key is put before or after the message, so the middle of a long input is not looked at. */
export const INPUT_END = 1024;

export interface DescribedSource extends Source {
  /** What went into a digest, where that decides whether it is a secret. */
  digestOf?: 'joined-values' | 'earlier-rounds';
}

/** A source with a number, which makes comparing two of them cheap. */
export interface KnownSource extends DescribedSource {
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
  activity: number;
}

export interface Match {
  remembered: Remembered;
  part: Part;
}

/** All that a memory needs of the thread around it. */
export interface Surroundings {
  /** The configured patterns, by id. Asked for when the first text is looked at. */
  patterns(): Record<string, string>;
  /** The message says what was not looked at because of a bound. */
  reportLimit(message: string): void;
  /** Called once for each source whose values the program has used. */
  reportSource(source: Source): void;
  noteSecretTouched(): void;
}
