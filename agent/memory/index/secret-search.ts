/** A text that is searched for secrets, with what the earlier searches have shown. */
import type { Match } from '../remembered.js';
import { innerLayers } from './spellings.js';
import type { Store } from './store.js';

const MAX_LAYERS = 4;
const NO_LAYERS: SecretSearch[] = [];

interface Result {
  store: Store;
  /** The store's count of additions at the time. */
  additions: number;
  match: Match | undefined;
  next: Result | undefined;
}

export class SecretSearch {
  #results: Result | undefined;
  #inner: SecretSearch[] | undefined;

  constructor(
    readonly text: string,
    readonly depth = 0,
  ) {}

  #findIn(store: Store): Match | undefined {
    let result = this.#results;
    while (result && result.store !== store) result = result.next;
    result ??= this.#results = { store, additions: 0, match: undefined, next: this.#results };
    if (store.stillGives(result.match, result.additions)) return result.match;
    result.match = store.find(this.text, result.match ? 0 : result.additions);
    result.additions = store.additions;
    return result.match;
  }

  /** A store knows each value's own spellings. Any further encodings are taken off the text. */
  findAmong(stores: Store[]): Match | undefined {
    let partial: Match | undefined;
    for (const store of stores) {
      if (store.isEmpty) continue;
      const match = this.#findIn(store);
      if (match?.part === 'whole') return match;
      partial ??= match;
    }
    if (partial) return partial;
    this.#inner ??=
      this.depth === MAX_LAYERS
        ? NO_LAYERS
        : innerLayers(this.text).map((text) => new SecretSearch(text, this.depth + 1));
    for (const inner of this.#inner) partial ??= inner.findAmong(stores);
    return partial;
  }
}
