/** A bounded set of remembered values, each found again in any spelling, cut or joined to other text. */
import type { Part } from '../../../model/events.js';
import { isWordLike } from '../../../model/values.js';
import type { Match, Remembered } from '../remembered.js';
import { GRAM, GramTable, type Overlap } from './gram-table.js';
import { spellingsOf } from './spellings.js';

/** Text around a secret, such as a scheme or a timestamp, that leaves it the main part. */
const JOINED_SLACK = 32;
const MIN_RANDOM_OVERLAP = 12;
const MIN_TEXT_OVERLAP = 16;

export function partFor(secretLength: number, textLength: number): Part {
  if (secretLength === textLength) return 'whole';
  return textLength - secretLength <= Math.max(JOINED_SLACK, secretLength) ? 'joined' : 'embedded';
}

/** Chosen secrets share prefixes and words with ordinary text, so more of one must match than of random bytes. */
function partOf({ remembered, spellingLength, length }: Overlap, text: string): Part | undefined {
  const { isBytes } = remembered;
  if (length === spellingLength) return partFor(length, text.length);
  if (length === text.length) return isBytes || !isWordLike(text) ? 'cut' : undefined;
  // A cut through an encoding spoils the character at each end.
  if (length >= MIN_TEXT_OVERLAP && length >= text.length - 2) return 'cut';
  const needed = isBytes ? MIN_RANDOM_OVERLAP : Math.max(MIN_TEXT_OVERLAP, spellingLength * 0.6);
  return length >= needed ? partFor(length, text.length) : undefined;
}

class Generation {
  readonly values = new Map<string, Remembered>();
  /** Values come in few lengths, so this spares most texts from being hashed. */
  readonly #lengths = new Uint8Array(256);
  /** The spellings that are too short to have a gram. */
  readonly short = new Map<string, Remembered>();
  #grams?: GramTable;
  /** Indexing waits for a search: most digests and random values are forgotten without ever being looked for. */
  readonly unindexed: Remembered[] = [];

  /** Takes over the table of a generation that is forgotten. */
  constructor(forgotten?: Generation) {
    this.#grams = forgotten && forgotten.#grams;
    this.#grams?.clear();
  }

  get(text: string): Remembered | undefined {
    return this.#lengths[text.length & 0xff] === 0 ? undefined : this.values.get(text);
  }

  add(remembered: Remembered): void {
    this.#lengths[remembered.text.length & 0xff] = 1;
    this.values.set(remembered.text, remembered);
    this.unindexed.push(remembered);
  }

  find(text: string): Match | undefined {
    const exact = this.get(text);
    if (exact) return { remembered: exact, part: 'whole' };
    if (this.unindexed.length > 0) for (const remembered of this.unindexed.splice(0)) this.#index(remembered);
    const bare = text.endsWith('=') ? text.replace(/==?$/, '') : text;
    const overlap = this.#grams?.longestOverlap(bare, partOf);
    if (overlap) return { remembered: overlap.remembered, part: partOf(overlap, bare) as Part };
    return this.short.size > 0 ? this.#findShort(bare) : undefined;
  }

  #findShort(text: string): Match | undefined {
    const whole = text.length < GRAM ? this.short.get(text.toLowerCase()) : undefined;
    if (whole) return { remembered: whole, part: 'whole' };
    // As in `Bearer k3y`. A word made of letters alone could be there by chance.
    const lastWord = /[ :=]([^ :=]{4,7})$/.exec(text.slice(-GRAM))?.[1];
    const joined =
      lastWord !== undefined && /[^a-z]/i.test(lastWord) ? this.short.get(lastWord.toLowerCase()) : undefined;
    return joined && { remembered: joined, part: partFor(joined.text.length, text.length) };
  }

  #index(remembered: Remembered): void {
    for (const text of spellingsOf(remembered)) {
      if (text.length >= GRAM) (this.#grams ??= new GramTable()).add(text, remembered);
      else this.short.set(text.toLowerCase(), remembered);
    }
  }
}

/** Holds at least the last `capacity` values, and at most twice as many. */
export class Store {
  /** A search gives the same result for as long as this stays the same. */
  additions = 0;
  #recent = new Generation();
  #older?: Generation;
  /** The count of additions when the older generation was closed. */
  #closedAt = 0;
  #isLossUnreported = false;
  /** A ring of the values that have not been taken in yet, because nothing has looked for one. */
  #waiting: (Remembered | (() => Remembered))[] = [];
  #waitingCount = 0;

  constructor(
    readonly capacity: number,
    /** Called by the first search after values were forgotten. */
    readonly reportLoss: () => void,
  ) {}

  get isEmpty(): boolean {
    return this.additions === 0 && this.#waitingCount === 0;
  }

  addLater(value: Remembered | (() => Remembered)): void {
    this.#waiting[this.#waitingCount++ % (2 * this.capacity)] = value;
  }

  /** Must come before `get` and `find`. */
  takeInWaiting(): void {
    const [waiting, count] = [this.#waiting, this.#waitingCount];
    if (count === 0) return;
    [this.#waiting, this.#waitingCount] = [[], 0];
    this.#isLossUnreported ||= count > waiting.length;
    for (let index = count - waiting.length; index < count; index++) {
      const value = waiting[index % waiting.length] as (typeof waiting)[number];
      this.add(typeof value === 'function' ? value() : value);
    }
  }

  get(text: string): Remembered | undefined {
    return this.#recent.get(text) ?? this.#older?.get(text);
  }

  /** Returns the entry, which is the earlier one brought up to date if the value was there already. */
  add(given: Remembered): Remembered {
    const recent = this.#recent.get(given.text);
    const remembered = recent ?? this.#older?.get(given.text) ?? given;
    remembered.source = given.source;
    remembered.activity = given.activity;
    if (recent) return remembered;
    if (this.#recent.values.size >= this.capacity) {
      this.#isLossUnreported ||= this.#older !== undefined;
      [this.#older, this.#recent, this.#closedAt] = [this.#recent, new Generation(this.#older), this.additions];
    }
    this.additions++;
    this.#recent.add(remembered);
    return remembered;
  }

  /** Undoes the latest `add`, unless a search has indexed the value since. */
  takeBack(remembered: Remembered): void {
    const { values, unindexed } = this.#recent;
    if (unindexed.at(-1) !== remembered) return;
    unindexed.pop();
    values.delete(remembered.text);
  }

  /** Whether a search that was made at a count of additions would give the same match now. */
  stillGives(match: Match | undefined, searchedAt: number): boolean {
    return searchedAt === this.additions || (match?.part === 'whole' && searchedAt > this.#closedAt);
  }

  /** `searchedAt` is the count of additions at which a search for the same text found nothing. */
  find(text: string, searchedAt: number): Match | undefined {
    if (this.#isLossUnreported) this.reportLoss();
    this.#isLossUnreported = false;
    const recent = this.#recent.find(text);
    if (recent?.part === 'whole') return recent;
    const older = searchedAt < this.#closedAt ? this.#older?.find(text) : undefined;
    return older?.part === 'whole' ? older : (recent ?? older);
  }
}
