import { isWordLike } from '../../model/values.js';
import type { Surroundings } from './remembered.js';

const MAX_KEYS = 256;
const MIN_KEY_LENGTH = 4;

/** Values that the code has joined to other text under a name such as `secret`. */
export class NamedKeys {
  /** Each with the activity in which it was last joined. */
  readonly #keys = new Map<string, number>();
  #isLossUnreported = false;

  constructor(private readonly surroundings: Surroundings) {}

  get isEmpty(): boolean {
    return this.#keys.size === 0;
  }

  add(key: string, activity: number): void {
    const keys = this.#keys;
    if (key.length < MIN_KEY_LENGTH || keys.set(key, activity).size <= MAX_KEYS) return;
    keys.delete(keys.keys().next().value as string);
    this.#isLossUnreported = true;
  }

  /** Whether the input of a digest is one of them with something more. */
  isMixedInto(input: string, activity: number): boolean {
    if (this.isEmpty || this.#keys.has(input)) return false;
    for (const [key, joinedIn] of this.#keys) {
      if (!input.includes(key)) continue;
      // A weak word from another test turns up in public text by chance.
      if (joinedIn === activity || !isWordLike(key) || input.startsWith(key) || input.endsWith(key)) return true;
    }
    if (this.#isLossUnreported) {
      this.surroundings.reportLimit(
        `A process keeps only its last ${MAX_KEYS} values named like a key. A digest with an older one passes for public.`,
      );
    }
    this.#isLossUnreported = false;
    return false;
  }
}
