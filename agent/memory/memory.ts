/** Everything that this thread remembers. Each kind has its own bound, so a flood of MACs cannot push out a key. */
import type { Source } from '../../model/events.js';
import type { Origin } from '../../model/origins.js';
import { currentActivity, noteNewKnowledge, watchLengthsFrom } from '../context/prefilter.js';
import { noteSecretTouched } from '../context/touched.js';
import { reportBlindSpot, writeOnce } from '../host/journal.js';
import type { Value } from '../host/values.js';
import { GRAM } from './index/gram-table.js';
import { SecretSearch } from './index/secret-search.js';
import { Store } from './index/store.js';
import { TextMemo } from './index/text-memo.js';
import type { KnownSource, Match, Remembered } from './remembered.js';

function storeOf(capacity: number, kind: string): Store {
  return new Store(capacity, () =>
    reportBlindSpot(
      'limit',
      `A process keeps only its last ${capacity} ${kind} values, and forgot older ones. Comparing one of those is seen only if a request presents it.`,
    ),
  );
}

const stores = {
  declared: storeOf(16_384, 'declared'),
  computed: storeOf(1024, 'computed'),
  // These two are secret only under a credential's name, so they are looked for only there.
  random: storeOf(1024, 'random'),
  digest: storeOf(1024, 'digest'),
};
/** Digests that would be secrets if a key lay in the part of their input that was not searched. */
const partlySearched = storeOf(1024, 'digest');
type Kind = keyof typeof stores;

const KINDS: Record<Origin, Kind> = {
  label: 'declared',
  field: 'declared',
  'declared-env': 'declared',
  env: 'declared',
  hmac: 'computed',
  kdf: 'computed',
  'keyed-digest': 'computed',
  'key-named-digest': 'computed',
  'one-time-code': 'computed',
  digest: 'digest',
  random: 'random',
};

const sources = new Map<string, KnownSource>();
const announced = new Set<KnownSource>();
let hasComputedKeys = false;

export function knownSource(source: Source): KnownSource {
  const key = JSON.stringify(source);
  if (!sources.has(key)) sources.set(key, { ...source, number: sources.size });
  return sources.get(key) as KnownSource;
}

/** Lists a source among the secrets that the run saw, and its test file among those that touched one. */
export function announce(source: KnownSource): void {
  noteSecretTouched();
  if (announced.has(source)) return;
  announced.add(source);
  const { origin, description, place } = source;
  writeOnce({ type: 'secret', source: { origin, description, place } });
}

/** With `quietly`, the program has not used the value yet. */
export function remember({ text, isBytes }: Value, source: KnownSource, quietly = false): Remembered {
  const kind = KINDS[source.origin];
  const store = stores[kind];
  const { additions } = store;
  const remembered = store.add({ text, isBytes, source, activity: currentActivity() });
  if (kind === 'digest' || kind === 'random') return remembered;
  hasComputedKeys ||= kind === 'computed' && source.origin !== 'hmac';
  if (store.additions > additions) {
    noteNewKnowledge();
    watchLengthsFrom(Math.min(text.length, GRAM));
  }
  if (!quietly) announce(source);
  return remembered;
}

export function forget(remembered: Remembered): void {
  stores[KINDS[remembered.source.origin]].takeBack(remembered);
}

export function markPartlySearched(digest: Remembered): void {
  partlySearched.add(digest);
  watchLengthsFrom(GRAM);
}

export function isPartlySearched(text: string): boolean {
  return !partlySearched.isEmpty && sought.get(text).findAmong([partlySearched]) !== undefined;
}

/** Finds a value only as it was remembered, which costs much less than a search. */
export function rememberedOrigin(text: string, kind: Kind): Origin | undefined {
  return stores[kind].get(text)?.source.origin;
}

export function isRandomBytes(text: string): boolean {
  return stores.random.get(text) !== undefined;
}

/** A search gives the same result for as long as their counts of additions stay the same. */
export const { declared: declaredStore, computed: computedStore }: Record<Kind, Pick<Store, 'additions'>> = stores;
export const partlySearchedStore: Pick<Store, 'additions'> = partlySearched;

export function hasKeys(): boolean {
  return hasComputedKeys || !stores.declared.isEmpty;
}

export function hasSecrets(): boolean {
  return !stores.declared.isEmpty || !stores.computed.isEmpty;
}

const SECRETS = [stores.declared, stores.computed];
const DECLARED = [stores.declared];
const RANDOM = [stores.random];
const RANDOM_OR_DIGEST = [stores.random, stores.digest];

const sought = new TextMemo((text) => new SecretSearch(text));

export function findSecret(text: string): Match | undefined {
  return hasSecrets() ? sought.get(text).findAmong(SECRETS) : undefined;
}

/** As `findSecret`, for a caller that keeps the answer itself. */
export function findSecretOnce(text: string): Match | undefined {
  return hasSecrets() ? new SecretSearch(text).findAmong(SECRETS) : undefined;
}

/** As `findSecret`, but a MAC is no key, and most programs compute nothing else. */
export function findKeyIn(text: string): Match | undefined {
  if (hasComputedKeys) return findSecret(text);
  return stores.declared.isEmpty ? undefined : sought.get(text).findAmong(DECLARED);
}

export function findRandom(text: string): Match | undefined {
  return text.length < GRAM - 2 || stores.random.isEmpty ? undefined : sought.get(text).findAmong(RANDOM);
}

export function findDigestOrRandom(text: string): Match | undefined {
  return text.length < GRAM - 2 ? undefined : sought.get(text).findAmong(RANDOM_OR_DIGEST);
}
