/**
 * Puts a ceiling on what one site can cost. A search or a diff runs one comparison millions of times, and a look takes
 * a hundred times as long as the comparison does. So a site whose looks show nothing new is put to rest, by steps.
 */

/** Which runs of a site still reach the agent, besides one in `SAMPLE_EVERY`. */
export const Rest = { none: 0, knownLengths: 1, equalPairs: 2, samplesOnly: 3 } as const;

/** What the probes read. A site has the slot of its number, modulo the count of slots, which is a power of two. */
export interface RestingSites {
  /** The site's number plus one, so that zero is no site. */
  sites: Int32Array;
  rests: Uint8Array;
  runsToSample: Int32Array;
}

const SLOTS = 2 ** 14;

/** A prime, so that the samples do not keep step with the program's own loop. */
const SAMPLE_EVERY = 10_007;
const LOOKS_IN_TEST = 2000;
/** A site that has had this many looks in all gets half as many in each test as in the one before, down to the fewest. */
const LOOKS_IN_PROCESS = 30_000;
const FEWEST_LOOKS_IN_TEST = 64;
/** More looks, once in a process, for a site that is suspected, has touched a secret or searches lists. */
const RESERVE = 30_000;
/** Each new secret or credential brings half as many looks as the one before, and at least these. */
const FEWEST_LOOKS = 8;
/** The middles of long texts are searched for this many characters, for each look that a site is given. */
const CHARACTERS_PER_LOOK = 64;

interface Allowance {
  site: number;
  test: unknown;
  /** The count of wakings that it has caught up with. */
  wakings: number;
  rest: number;
  looksInProcess: number;
  looksInTest: number;
  /** What the present test brought. */
  testGrant: number;
  /** Until the next step of rest. */
  looksLeft: number;
  charactersLeft: number;
  /** What the latest news brought, and what each step of rest lasts. */
  grant: number;
  reserve: number;
  mayUseReserve: boolean;
  isReported: boolean;
}

export interface SamplerSurroundings {
  currentTest(): unknown;
  /** Called once for each site that is not looked at in full. */
  reportSampled(site: number): void;
}

export class Sampler {
  readonly resting: RestingSites = {
    sites: new Int32Array(SLOTS),
    rests: new Uint8Array(SLOTS),
    runsToSample: new Int32Array(SLOTS),
  };
  readonly #takenSlots: number[] = [];
  readonly #allowances = new Map<number, Allowance>();
  /** That of the site which is being looked at. */
  #current: Allowance | undefined;
  #looks = 0;
  #wakings = 0;

  constructor(private readonly surroundings: SamplerSurroundings) {}

  #allowanceOf(site: number): Allowance {
    let allowance = this.#allowances.get(site);
    if (!allowance) {
      allowance = {
        site,
        test: undefined,
        wakings: -1,
        rest: Rest.none,
        looksInProcess: 0,
        looksInTest: 0,
        testGrant: LOOKS_IN_TEST,
        looksLeft: 0,
        charactersLeft: 0,
        grant: LOOKS_IN_TEST,
        reserve: RESERVE,
        mayUseReserve: false,
        isReported: false,
      };
      this.#allowances.set(site, allowance);
    }
    return allowance;
  }

  #wake(allowance: Allowance, looks: number): void {
    if (allowance.rest !== Rest.none) this.resting.sites[allowance.site % SLOTS] = 0;
    allowance.looksLeft = allowance.rest === Rest.none ? Math.max(allowance.looksLeft, looks) : looks;
    allowance.charactersLeft = Math.max(allowance.charactersLeft, looks * CHARACTERS_PER_LOOK);
    allowance.rest = Rest.none;
  }

  #catchUp(allowance: Allowance): void {
    allowance.wakings = this.#wakings;
    const test = this.surroundings.currentTest();
    if (test !== allowance.test) {
      allowance.test = test;
      allowance.looksInTest = 0;
      if (allowance.looksInProcess >= LOOKS_IN_PROCESS)
        allowance.testGrant = Math.max(allowance.testGrant >> 1, FEWEST_LOOKS_IN_TEST);
      allowance.grant = allowance.testGrant;
    } else if (allowance.looksInTest >= allowance.testGrant) {
      allowance.grant = Math.max(allowance.grant >> 1, FEWEST_LOOKS);
    }
    this.#wake(allowance, allowance.grant);
  }

  #report(allowance: Allowance): void {
    if (!allowance.isReported) this.surroundings.reportSampled(allowance.site);
    allowance.isReported = true;
  }

  /** For each new test, request, secret and credential. */
  wakeAll(): void {
    this.#wakings++;
    for (let slot; (slot = this.#takenSlots.pop()) !== undefined;) this.resting.sites[slot] = 0;
  }

  beginLook(site: number): void {
    const allowance = (this.#current = this.#allowanceOf(site));
    if (allowance.wakings !== this.#wakings) this.#catchUp(allowance);
    this.#looks = 1;
  }

  /** Whether the site that is being looked at has run so often that each new secret brings it only the fewest looks. */
  get isDownToFewest(): boolean {
    return this.#current?.grant === FEWEST_LOOKS && this.#current.isReported;
  }

  /** For the items of a list or a structure, each of which counts as a look. */
  countItems(count: number): void {
    this.#looks = Math.max(count, 1);
    this.noteSuspicion();
  }

  noteSuspicion(): void {
    if (this.#current) this.#current.mayUseReserve = true;
  }

  /** The look has shown something that the test had not recorded yet, or that a later comparison relies on. */
  noteWorthwhile(): void {
    if (this.#current) this.#wake(this.#current, this.#current.testGrant);
  }

  /** Whether the site may still have this many characters searched. */
  affords(characters: number): boolean {
    const allowance = this.#current;
    if (!allowance) return true;
    if (allowance.charactersLeft <= 0) {
      this.#report(allowance);
      return false;
    }
    allowance.charactersLeft -= characters;
    return true;
  }

  endLook(): void {
    const allowance = this.#current;
    this.#current = undefined;
    if (!allowance) return;
    const { sites, rests, runsToSample } = this.resting;
    const slot = allowance.site % SLOTS;
    // A sample takes nothing from the looks that are kept for values of a secret's length.
    const isSample = allowance.rest !== Rest.none && (runsToSample[slot] as number) <= 0;
    allowance.looksInTest += this.#looks;
    allowance.looksInProcess += this.#looks;
    if (!isSample && (allowance.looksLeft -= this.#looks) <= 0) this.#runOut(allowance);
    if (allowance.rest === Rest.none || allowance.wakings !== this.#wakings) return;
    if (sites[slot] === 0) this.#takenSlots.push(slot);
    sites[slot] = allowance.site + 1;
    rests[slot] = allowance.rest;
    runsToSample[slot] = SAMPLE_EVERY;
  }

  #runOut(allowance: Allowance): void {
    if (allowance.rest === Rest.none && allowance.mayUseReserve && allowance.reserve > 0) {
      allowance.reserve -= this.#looks;
      return;
    }
    allowance.rest = Math.min(allowance.rest + 1, Rest.samplesOnly);
    allowance.looksLeft = allowance.grant;
    this.#report(allowance);
  }
}
