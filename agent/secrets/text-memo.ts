/**
 * Keeps what was worked out from the latest texts, since programs meet the same ones again and again. A Map would
 * have to hash each new copy of a text, and its table is seldom in the processor's cache on a busy server.
 */
const SLOTS = 256;

function slotOf(text: string): number {
  const { length } = text;
  const ends = text.charCodeAt(length >> 3) * 961 + text.charCodeAt(length - 1 - (length >> 4)) * 31;
  return (length * 7 + ends + text.charCodeAt(length >> 1) * 13 + text.charCodeAt((length * 3) >> 2)) & (SLOTS - 1);
}

export class TextMemo<Answer> {
  readonly #slots = new Array<{ text: string; answer: Answer } | undefined>(SLOTS).fill(undefined);

  constructor(readonly workOut: (text: string) => Answer) {}

  get(text: string): Answer {
    const slot = slotOf(text);
    const entry = this.#slots[slot];
    if (entry !== undefined && entry.text === text) return entry.answer;
    const answer = this.workOut(text);
    this.#slots[slot] = { text, answer };
    return answer;
  }
}
