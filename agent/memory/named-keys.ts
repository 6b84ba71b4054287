import type { Surroundings } from './remembered.js';

const MAX_KEYS = 256;
const MIN_KEY_LENGTH = 4;

/** Values that the code has joined to other text under a name such as `secret`. */
export class NamedKeys {
  readonly #keys = new Set<string>();
  #isLossUnreported = false;

  constructor(private readonly surroundings: Surroundings) {}

  get isEmpty(): boolean {
    return this.#keys.size === 0;
  }

  add(key: string): void {
    const keys = this.#keys;
    if (key.length < MIN_KEY_LENGTH || keys.add(key).size <= MAX_KEYS) return;
    keys.delete(keys.values().next().value as string);
    this.#isLossUnreported = true;
  }

  /** Whether the input of a digest is one of them with something more. */
  isMixedInto(input: string): boolean {
    if (this.isEmpty || this.#keys.has(input)) return false;
    for (const key of this.#keys) if (input.includes(key)) return true;
    if (this.#isLossUnreported) {
      this.surroundings.reportLimit(
        `A process keeps only its last ${MAX_KEYS} values named like a key. A digest with an older one passes for public.`,
      );
    }
    this.#isLossUnreported = false;
    return false;
  }
}
