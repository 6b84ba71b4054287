/**
 * Keeps what was worked out from the latest texts, since programs meet the same ones again and again. A Map would
 * have to hash each new copy of a text, and its table is seldom in the processor's cache on a busy server.
 */

/** Answers that wait long to be replaced outlive minor collections, so those that last only for a visit get few slots. */
export const FEW_SLOTS = 32;
const SLOTS = 128;

function hashOf(text: string): number {
  const { length } = text;
  const ends = text.charCodeAt(length >> 3) * 961 + text.charCodeAt(length - 1 - (length >> 4)) * 31;
  return length * 7 + ends + text.charCodeAt(length >> 1) * 13 + text.charCodeAt((length * 3) >> 2);
}

export class TextMemo<Answer> {
  readonly #slots: ({ text: string; answer: Answer } | undefined)[];

  /** `slots` is a power of two. */
  constructor(
    readonly workOut: (text: string) => Answer,
    slots = SLOTS,
  ) {
    this.#slots = new Array<undefined>(slots).fill(undefined);
  }

  get(text: string): Answer {
    const slot = hashOf(text) & (this.#slots.length - 1);
    const entry = this.#slots[slot];
    if (entry !== undefined && entry.text === text) return entry.answer;
    const answer = this.workOut(text);
    this.#slots[slot] = { text, answer };
    return answer;
  }
}
