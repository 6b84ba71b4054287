/** The credentials in the requests that are being handled now. */
import { noteNewKnowledge, presentedLengths, startActivity, watchLengthsFrom } from '../context/prefilter.js';
import { noteSecretTouched } from '../context/touched.js';
import { reportBlindSpot } from '../host/journal.js';
import { GRAM } from './index/gram-table.js';

export interface Presented {
  text: string;
  /** Such as "the x-api-key header". */
  carrier: string;
  request: Request;
  /** The one before it among those that share an entry of `presentedLengths`. */
  earlier: Presented | undefined;
}

const MAX_OPEN_REQUESTS = 256;
const MAX_VALUES_PER_REQUEST = 256;

const latestByLength = new Array<Presented | undefined>(presentedLengths.length).fill(undefined);
/** Those that present something, the oldest first. */
const open: Request[] = [];

function placeOf({ length }: string): number {
  return length % presentedLengths.length;
}

function withdraw(entry: Presented): void {
  const place = placeOf(entry.text);
  (presentedLengths[place] as number)--;
  let later = latestByLength[place] as Presented;
  if (later === entry) return void (latestByLength[place] = entry.earlier);
  while (later.earlier !== entry) later = later.earlier as Presented;
  later.earlier = entry.earlier;
}

export function reportUnread(what: string): void {
  reportBlindSpot('limit', `Credentials were not looked for in ${what}.`);
}

export class Request {
  /** Each name in the query or body, credential or not, followed by its value. */
  readonly #fields: string[] = [];
  readonly #presented: Presented[] = [];
  #isOpen = true;

  get isOpen(): boolean {
    return this.#isOpen;
  }

  get presentsAny(): boolean {
    return this.#presented.length > 0;
  }

  #abandon(): void {
    reportUnread(`the oldest of more than ${MAX_OPEN_REQUESTS} requests that may still be in progress`);
    this.close();
  }

  noteField(name: string, value: string): void {
    const fields = this.#fields;
    for (let index = 0; index < fields.length; index += 2) {
      if (fields[index] === name && fields[index + 1] === value) return;
    }
    // Fields only ever excuse a comparison, so this bound hides no finding.
    if (fields.length < 2 * MAX_VALUES_PER_REQUEST) fields.push(name, value);
  }

  /** The names of the fields in the query or body that have this value. */
  fieldsHolding(value: string): string[] {
    const names: string[] = [];
    for (let index = 0; index < this.#fields.length; index += 2) {
      if (this.#fields[index + 1] === value) names.push(this.#fields[index] as string);
    }
    return names;
  }

  #add(text: string, carrier: string): void {
    for (const entry of this.#presented) if (entry.text === text) return;
    const place = placeOf(text);
    const entry = { text, carrier, request: this, earlier: latestByLength[place] };
    this.#presented.push((latestByLength[place] = entry));
    (presentedLengths[place] as number)++;
  }

  /** `texts` are one credential's spellings and parts. */
  present(texts: string[], carrier: string): void {
    const count = this.#presented.length;
    if (!this.#isOpen) return;
    if (count >= MAX_VALUES_PER_REQUEST)
      return reportUnread(`a request past its first ${MAX_VALUES_PER_REQUEST} values`);
    for (const text of texts) this.#add(text, carrier);
    if (this.#presented.length === count) return;
    if (count === 0 && open.push(this) > MAX_OPEN_REQUESTS) (open[0] as Request).#abandon();
    // A shorter one only counts under a credential's name, and those sites do not ask the prefilter.
    watchLengthsFrom(GRAM);
    noteNewKnowledge();
    noteSecretTouched();
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    if (this.#presented.length === 0) return;
    for (let index = open.indexOf(this); index < open.length - 1; index++) open[index] = open[index + 1] as Request;
    open.pop();
    for (const entry of this.#presented) withdraw(entry);
  }
}

export function beginRequest(): Request {
  startActivity();
  return new Request();
}

export function presentingRequests(): readonly Request[] {
  return open;
}

export function findPresented(text: string): Presented | undefined {
  let entry = latestByLength[placeOf(text)];
  while (entry !== undefined && entry.text !== text) entry = entry.earlier;
  return entry;
}
