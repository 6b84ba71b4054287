const MAX_INPUTS = 64;
const MAX_LENGTH = 256;

/**
 * The latest passwords and keys that went into a key derivation or a MAC. Nothing is compared with them, so they make
 * no finding. They are kept because a test may be named after one.
 */
export class KeyInputs {
  readonly #latest: string[] = [];
  #count = 0;
  #last = '';

  get latest(): readonly string[] {
    return this.#latest;
  }

  add(text: string): void {
    if (text === '' || text.length > MAX_LENGTH || text === this.#last) return;
    this.#last = text;
    this.#latest[this.#count++ % MAX_INPUTS] = text;
  }
}
