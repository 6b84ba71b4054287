/** The credentials in the requests that are being handled now. */
import type { Presentation } from '../../model/request-names.js';
import { GRAM } from './index/gram-table.js';
import type { Prefilter } from './prefilter.js';
import type { Surroundings } from './remembered.js';

export interface Presented {
  text: string;
  carrier: Presentation;
  request: Request;
  /** The one before it among those that share an entry of `presentedLengths`. */
  earlier: Presented | undefined;
}

const MAX_OPEN_REQUESTS = 256;
const MAX_VALUES_PER_REQUEST = 256;

export class PresentedValues {
  /** The requests that present something, the oldest first. */
  readonly requests: Request[] = [];
  readonly #unread: (() => void)[] = [];
  readonly #latestByLength: (Presented | undefined)[];

  constructor(
    private readonly prefilter: Prefilter,
    private readonly surroundings: Surroundings,
  ) {
    this.#latestByLength = new Array<Presented | undefined>(prefilter.presentedLengths.length).fill(undefined);
  }

  #placeOf({ length }: string): number {
    return length % this.#latestByLength.length;
  }

  /** Puts off a reading until a value is next looked for, which may be after its request has ended. */
  readLater(read: () => void): void {
    if (this.#unread.push(read) > MAX_OPEN_REQUESTS) this.#catchUp();
    this.prefilter.watchLengthsFrom(GRAM);
  }

  #catchUp(): void {
    for (const read of this.#unread.splice(0)) read();
  }

  find(text: string): Presented | undefined {
    if (this.#unread.length > 0) this.#catchUp();
    let entry = this.#latestByLength[this.#placeOf(text)];
    while (entry !== undefined && entry.text !== text) entry = entry.earlier;
    return entry;
  }

  reportUnread(what: string): void {
    this.surroundings.reportLimit(`Credentials were not looked for in ${what}.`);
  }

  add(text: string, carrier: Presentation, request: Request): Presented {
    const place = this.#placeOf(text);
    this.prefilter.countPresented(text.length, 1);
    return (this.#latestByLength[place] = { text, carrier, request, earlier: this.#latestByLength[place] });
  }

  /** After a request has added a credential. */
  noteArrival(request: Request, isFirst: boolean): void {
    if (isFirst && this.requests.push(request) > MAX_OPEN_REQUESTS) {
      this.reportUnread(`the oldest of more than ${MAX_OPEN_REQUESTS} requests that may still be in progress`);
      this.requests[0]?.close();
    }
    // A shorter one only counts under a credential's name, and those sites do not ask the prefilter.
    this.prefilter.watchLengthsFrom(GRAM);
    this.prefilter.noteNewKnowledge();
    this.surroundings.noteSecretTouched();
  }

  withdraw(request: Request, entries: Presented[]): void {
    const { requests } = this;
    for (let index = requests.indexOf(request); index < requests.length - 1; index++)
      requests[index] = requests[index + 1] as Request;
    requests.pop();
    for (const entry of entries) this.#remove(entry);
  }

  #remove(entry: Presented): void {
    const place = this.#placeOf(entry.text);
    this.prefilter.countPresented(entry.text.length, -1);
    let later = this.#latestByLength[place] as Presented;
    if (later === entry) return void (this.#latestByLength[place] = entry.earlier);
    while (later.earlier !== entry) later = later.earlier as Presented;
    later.earlier = entry.earlier;
  }
}

export class Request {
  /** Each name in the query or body, credential or not, followed by its value. */
  readonly #fields: string[] = [];
  readonly #presented: Presented[] = [];
  #isOpen = true;
  #isFull = false;

  constructor(private readonly values: PresentedValues) {}

  get isOpen(): boolean {
    return this.#isOpen;
  }

  get presentsAny(): boolean {
    return this.#presented.length > 0;
  }

  noteField(name: string, value: string): void {
    // Fields only ever excuse a comparison, so this bound hides no finding.
    if (this.#isFull || this.#fields.push(name, value) < 4 * MAX_VALUES_PER_REQUEST) return;
    // A part that is read again gives its fields again. They are sorted out only now, which for most requests is never.
    const fields = this.#fields.splice(0);
    const seen = new Map<string, Set<string>>();
    for (let index = 0; index < fields.length; index += 2) {
      const [each, text] = [fields[index] as string, fields[index + 1] as string];
      const texts = seen.get(each) ?? new Set();
      if (!texts.has(text)) this.#fields.push(each, text);
      seen.set(each, texts.add(text));
    }
    this.#isFull = this.#fields.length >= 2 * MAX_VALUES_PER_REQUEST;
  }

  /** The names of the fields in the query or body that have this value. */
  fieldsHolding(value: string): string[] {
    const names: string[] = [];
    for (let index = 0; index < this.#fields.length; index += 2) {
      const name = this.#fields[index] as string;
      if (this.#fields[index + 1] === value && !names.includes(name)) names.push(name);
    }
    return names;
  }

  #add(text: string, carrier: Presentation): void {
    for (const entry of this.#presented) if (entry.text === text) return;
    this.#presented.push(this.values.add(text, carrier, this));
  }

  /** `texts` are one credential's spellings and parts. */
  present(texts: string[], carrier: Presentation): void {
    const count = this.#presented.length;
    if (!this.#isOpen) return;
    if (count >= MAX_VALUES_PER_REQUEST)
      return this.values.reportUnread(`a request past its first ${MAX_VALUES_PER_REQUEST} values`);
    for (const text of texts) this.#add(text, carrier);
    if (this.#presented.length > count) this.values.noteArrival(this, count === 0);
  }

  close(): void {
    if (this.#isOpen && this.presentsAny) this.values.withdraw(this, this.#presented);
    this.#isOpen = false;
  }
}
