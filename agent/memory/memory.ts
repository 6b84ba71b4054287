import { type Origin, ORIGINS, type OriginTraits } from '../../model/origins.js';
import type { PatternMatch } from '../../model/patterns/index.js';
import type { Value } from '../host/values.js';
import { GRAM } from './index/gram-table.js';
import { Inspections, type Recognition, recognitionOf } from './inspections.js';
import { KeyInputs } from './key-inputs.js';
import { KnownSources } from './known-sources.js';
import { NamedKeys } from './named-keys.js';
import { Prefilter } from './prefilter.js';
import { PresentedValues } from './presented.js';
import { Computed, RecentDigests } from './recent-digests.js';
import { RecentMacs } from './recent-macs.js';
import type { KnownSource, Match, Remembered, Surroundings } from './remembered.js';
import { type Among, Stores } from './stores.js';

/**
 * Everything that one thread knows of values: the secrets that it has seen made, and the credentials that it has seen
 * arrive. A comparison asks `recognise`. The rest is how origins and requests put things in.
 */
export class Memory {
  readonly prefilter = new Prefilter();
  readonly keyInputs = new KeyInputs();
  readonly sources: KnownSources;
  readonly presented: PresentedValues;
  readonly digests: RecentDigests;
  readonly macs: RecentMacs;
  readonly namedKeys: NamedKeys;
  readonly #stores: Stores;
  readonly #inspections: Inspections;

  constructor(surroundings: Surroundings) {
    this.sources = new KnownSources(surroundings);
    this.presented = new PresentedValues(this.prefilter, surroundings);
    this.macs = new RecentMacs(this.prefilter, this.sources, surroundings);
    this.digests = new RecentDigests(this.macs);
    this.namedKeys = new NamedKeys(surroundings);
    this.#stores = new Stores(surroundings);
    this.#inspections = new Inspections(this.#stores, this.presented, surroundings);
  }

  get activity(): number {
    return this.prefilter.activity;
  }

  /** All that is known of one operand. `otherLength` is that of what it is compared with. */
  recognise(text: string, otherLength: number): Recognition | undefined {
    const { known, isProse } = this.#inspections.of(text);
    const tag = known?.match
      ? undefined
      : (this.macs.findShortTag(text, otherLength) ?? (isProse ? undefined : this.macs.findMangled(text)));
    const presented = this.presented.find(text);
    return tag || presented ? recognitionOf(known, known?.match ?? tag, presented) : known;
  }

  /** Searches one group of values, in any spelling, cut or joined to other text. */
  find(text: string, among: Among): Match | undefined {
    return this.#stores.find(text, among);
  }

  findPattern(text: string): PatternMatch | undefined {
    return this.#inspections.findPattern(text);
  }

  hasAny(among: Among): boolean {
    return this.#stores.hasAny(among);
  }

  /** Finds a value only as it was remembered, which costs much less than a search. */
  originOf(text: string, store: OriginTraits['store']): Origin | undefined {
    this.#stores[store].takeInWaiting();
    return this.#stores[store].get(text)?.source.origin;
  }

  /** With `quietly`, the program has not used the value yet. */
  remember({ text, isBytes }: Value, source: KnownSource, quietly = false): Remembered {
    const traits = ORIGINS[source.origin];
    const store = this.#stores[traits.store];
    const given = { text, isBytes, source, activity: this.activity };
    // Most are ids, which come by the thousand and are never looked for.
    if (traits.store === 'random') {
      store.addLater(given);
      return given;
    }
    const { additions } = store;
    const remembered = store.add(given);
    if (traits.isCandidate) return remembered;
    if (traits.store === 'computed' && source.origin !== 'hmac') this.#stores.noteComputedKey();
    if (store.additions > additions) {
      this.prefilter.noteNewKnowledge();
      this.prefilter.noteSecretLength(text.length, isBytes);
      this.prefilter.watchLengthsFrom(Math.min(text.length, GRAM));
    }
    if (!quietly) this.sources.noteUse(source);
    return remembered;
  }

  /** For a digest that is known to be plain. `bytes` is called only if a comparison could need it. */
  rememberDigestLater(bytes: () => string, source: KnownSource, input: string): void {
    const { activity } = this;
    let remembered: Remembered | undefined;
    const workOut = (): Remembered => (remembered ??= { text: bytes(), isBytes: true, source, activity });
    this.#stores.digest.addLater(workOut);
    this.digests.keep(new Computed(workOut, { key: '', input }));
  }

  /** Undoes the latest `remember`. */
  takeBack(remembered: Remembered): void {
    this.#stores[ORIGINS[remembered.source.origin].store].takeBack(remembered);
  }

  /** For a digest whose input was too long to be searched for a key in full. */
  markPartlySearched(digest: Remembered): void {
    this.#stores.partlySearched.add(digest);
    this.prefilter.watchLengthsFrom(GRAM);
  }
}
