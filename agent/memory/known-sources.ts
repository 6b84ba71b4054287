import type { DescribedSource, KnownSource, Surroundings } from './remembered.js';

/** The places and variables that have given values. */
export class KnownSources {
  readonly #byContent = new Map<string, KnownSource>();
  readonly #used = new Set<KnownSource>();

  constructor(private readonly surroundings: Surroundings) {}

  /** Equal descriptions give the same object. */
  of(source: DescribedSource): KnownSource {
    const key = JSON.stringify(source);
    let known = this.#byContent.get(key);
    if (!known) this.#byContent.set(key, (known = { ...source, number: this.#byContent.size }));
    return known;
  }

  /** Lists a source among the secrets that the run saw, and its test file among those that touched one. */
  noteUse(source: KnownSource): void {
    this.surroundings.noteSecretTouched();
    if (this.#used.has(source)) return;
    this.#used.add(source);
    const { origin, description, place } = source;
    this.surroundings.reportSource({ origin, description, place });
  }
}
