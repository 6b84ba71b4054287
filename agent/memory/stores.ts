import type { OriginTraits } from '../../model/origins.js';
import { GRAM } from './index/gram-table.js';
import { SecretSearch } from './index/secret-search.js';
import { Store } from './index/store.js';
import { TextMemo } from './index/text-memo.js';
import type { Match, Surroundings } from './remembered.js';

type StoreName = OriginTraits['store'];

/** A MAC is a secret and no key. A candidate is a digest or random value, which is secret only under a credential's name. */
export type Among = 'secrets' | 'keys' | 'random' | 'candidates';

/** The remembered values. Each kind has its own bound, so a flood of MACs cannot push out a key. */
export class Stores {
  readonly declared: Store;
  readonly computed: Store;
  readonly random: Store;
  readonly digest: Store;
  /** Digests that would be secrets if a key lay in the part of their input that was not searched. */
  readonly partlySearched: Store;
  readonly #searched: Record<Among, Store[]>;
  readonly #searches = new TextMemo((text) => new SecretSearch(text));

  constructor(surroundings: Surroundings) {
    const storeOf = (capacity: number, name: StoreName): Store =>
      new Store(capacity, () =>
        surroundings.reportLimit(
          `A process keeps only its last ${capacity} ${name} values, and forgot older ones. Comparing one of those is seen only if a request presents it.`,
        ),
      );
    this.declared = storeOf(16_384, 'declared');
    this.computed = storeOf(1024, 'computed');
    this.random = storeOf(1024, 'random');
    this.digest = storeOf(1024, 'digest');
    this.partlySearched = storeOf(1024, 'digest');
    this.#searched = {
      secrets: [this.declared, this.computed],
      keys: [this.declared],
      random: [this.random],
      candidates: [this.random, this.digest],
    };
  }

  /** Most programs compute nothing but MACs, and their digests are spared a search of those. */
  noteComputedKey(): void {
    this.#searched.keys = this.#searched.secrets;
  }

  hasAny(among: Among): boolean {
    for (const store of this.#searched[among]) if (!store.isEmpty) return true;
    return false;
  }

  find(text: string, among: Among): Match | undefined {
    if (!this.hasAny(among) || (text.length < GRAM - 2 && (among === 'random' || among === 'candidates')))
      return undefined;
    for (const store of this.#searched[among]) store.takeInWaiting();
    return this.#searches.get(text).findAmong(this.#searched[among]);
  }

  /** As `find`, for a caller that keeps the answer itself. */
  findSecretOnce(text: string): Match | undefined {
    return this.hasAny('secrets') ? new SecretSearch(text).findAmong(this.#searched.secrets) : undefined;
  }

  isPartlySearched(text: string): boolean {
    return !this.partlySearched.isEmpty && this.#searches.get(text).findAmong([this.partlySearched]) !== undefined;
  }
}
