/** The last few digests and MACs, with how they were computed. */
import type { RecentMacs } from './recent-macs.js';
import type { Computation, Remembered } from './remembered.js';

/** A digest or MAC. Its value is worked out when it is first asked for, which for most ETags is never. */
export class Computed implements Computation {
  readonly key: string;
  readonly input: string;
  readonly callers: string | undefined;
  #value: Remembered | (() => Remembered);

  /** `computation` is absent if a library computed the value out of sight. */
  constructor(value: Remembered | (() => Remembered), computation: Computation | undefined) {
    this.key = computation?.key ?? '';
    this.input = computation?.input ?? '';
    this.callers = computation?.callers;
    this.#value = value;
  }

  get remembered(): Remembered {
    return typeof this.#value === 'function' ? (this.#value = this.#value()) : this.#value;
  }
}

/** Enough for a few checks that run at the same time. */
const MAX_DIGESTS = 8;

export class RecentDigests {
  /** A ring: moving entries along costs the garbage collector more than a digest takes. */
  readonly #digests = new Array<Computed | undefined>(MAX_DIGESTS).fill(undefined);
  #newest = 0;

  constructor(private readonly macs: RecentMacs) {}

  /** `age` is how many were computed after it. */
  aged(age: number): Computed | undefined {
    return this.#digests[(this.#newest + age) % MAX_DIGESTS];
  }

  findLatest(test: (digest: Computed) => boolean): Computed | undefined {
    for (let age = 0; age < MAX_DIGESTS; age++) {
      const digest = this.aged(age);
      if (digest && test(digest)) return digest;
    }
    return undefined;
  }

  keep(digest: Computed): void {
    this.#newest = (this.#newest + MAX_DIGESTS - 1) % MAX_DIGESTS;
    this.#digests[this.#newest] = digest;
  }

  add(remembered: Remembered, computation?: Computation): void {
    this.keep(new Computed(remembered, computation));
    if (remembered.source.origin !== 'digest') this.macs.add(remembered, computation);
  }
}
