/** Everything that this thread remembers. Each kind has its own bound, so a flood of MACs cannot push out a key. */
import type { Origin, Source } from '../../recorder/events.js';
import type { Value } from '../host/values.js';
import { reportBlindSpot, writeOnce } from '../journal.js';
import { currentEra, noteNews, watchLengthsFrom } from '../probes/gate.js';
import { noteSecretTouched } from '../runners/tests.js';
import { GRAM } from './gram-table.js';
import type { KnownSource, Match, Remembered } from './remembered.js';
import { innerLayers } from './spellings.js';
import { Store } from './store.js';

const MAX_LAYERS = 4;

const stores = {
  declared: new Store(16_384),
  computed: new Store(1024),
  // These two are secret only under a credential's name, so they are looked for only there.
  random: new Store(1024),
  digest: new Store(1024),
};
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
  const entry = { text, isBytes, source, era: currentEra() };
  const remembered = stores[kind].add(entry);
  if (kind === 'digest' || kind === 'random') return remembered;
  hasComputedKeys ||= kind === 'computed' && source.origin !== 'hmac';
  if (remembered === entry) {
    noteNews();
    watchLengthsFrom(Math.min(text.length, GRAM));
  }
  if (!quietly) announce(source);
  return remembered;
}

export function forget(remembered: Remembered): void {
  stores[KINDS[remembered.source.origin]].takeBack(remembered);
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

export function hasSecrets(): boolean {
  return !stores.declared.isEmpty || !stores.computed.isEmpty;
}

const reportedLoss = new Set<Kind>();

function searchStore(kind: Kind, text: string): Match | undefined {
  const store = stores[kind];
  if (store.hasForgotten && !reportedLoss.has(kind)) {
    reportedLoss.add(kind);
    reportBlindSpot(
      'limit',
      `A process keeps only its last ${store.capacity} ${kind} values, and forgot older ones. Comparing one of those is seen only if a request presents it.`,
    );
  }
  return store.find(text);
}

/** The index knows each value's own spellings. Any further encodings are taken off the operand. */
function search(kinds: Kind[], text: string, layers = MAX_LAYERS): Match | undefined {
  let partial: Match | undefined;
  for (const kind of kinds) {
    const match = searchStore(kind, text);
    if (match?.part === 'whole') return match;
    partial ??= match;
  }
  if (partial || layers === 0) return partial;
  for (const inner of innerLayers(text)) partial ??= search(kinds, inner, layers - 1);
  return partial;
}

const SECRET_KINDS: Kind[] = ['declared', 'computed'];

export function findSecret(text: string): Match | undefined {
  return hasSecrets() ? search(SECRET_KINDS, text) : undefined;
}

/** As `findSecret`, but a MAC is no key, and most programs compute nothing else. */
export function findKeyIn(text: string): Match | undefined {
  if (hasComputedKeys) return findSecret(text);
  return stores.declared.isEmpty ? undefined : search(['declared'], text);
}

export function findRandom(text: string): Match | undefined {
  return text.length < GRAM - 2 || stores.random.isEmpty ? undefined : search(['random'], text);
}

export function findDigestOrRandom(text: string): Match | undefined {
  return text.length < GRAM - 2 ? undefined : search(['random', 'digest'], text);
}
