/** The credentials in the requests that are being handled now. */
import { noteNews, presentedLengths, startEra, watchLengthsFrom } from '../probes/gate.js';
import { noteSecretTouched } from '../runners/tests.js';
import { GRAM } from '../secrets/gram-table.js';
import { decodedBytes } from '../secrets/spellings.js';

export interface Presented {
  /** Such as "the x-api-key header". */
  carrier: string;
  request: Request;
}

const MAX_OPEN_REQUESTS = 256;
const MAX_VALUES_PER_REQUEST = 256;

/** Requests at the same time often carry the same credential, so each value lists all that carry it. */
const presented = new Map<string, Presented[]>();
const open = new Set<Request>();

function countLength({ length }: string, change: 1 | -1): void {
  (presentedLengths[length % presentedLengths.length] as number) += change;
}

export class Request {
  /** Each name in the query or body, credential or not, followed by its value. */
  readonly #fields: string[] = [];
  readonly #values: string[] = [];

  constructor() {
    if (open.add(this).size > MAX_OPEN_REQUESTS) open.values().next().value?.close();
  }

  noteField(name: string, value: string): void {
    if (this.#fields.length < 2 * MAX_VALUES_PER_REQUEST && !this.fieldsHolding(value).includes(name))
      this.#fields.push(name, value);
  }

  /** The names of the fields in the query or body that have this value. */
  fieldsHolding(value: string): string[] {
    const names: string[] = [];
    for (let index = 0; index < this.#fields.length; index += 2) {
      if (this.#fields[index + 1] === value) names.push(this.#fields[index] as string);
    }
    return names;
  }

  #add(text: string | undefined, entry: Presented): void {
    if (text === undefined || this.#values.includes(text)) return;
    this.#values.push(text);
    countLength(text, 1);
    if (!presented.get(text)?.push(entry)) presented.set(text, [entry]);
  }

  present(value: string, carrier: string): void {
    if (
      value === '' ||
      !open.has(this) ||
      this.#values.length >= MAX_VALUES_PER_REQUEST ||
      this.#values.includes(value)
    )
      return;
    const entry = { carrier, request: this };
    this.#add(value, entry);
    this.#add(value.toLowerCase(), entry);
    this.#add(decodedBytes(value), entry);
    // A shorter one only counts under a credential's name, and those sites do not ask the gate.
    watchLengthsFrom(GRAM);
    noteNews();
    noteSecretTouched();
  }

  close(): void {
    if (!open.delete(this)) return;
    for (const text of this.#values) {
      countLength(text, -1);
      const entries = presented.get(text) as Presented[];
      if (entries.length === 1) presented.delete(text);
      else
        presented.set(
          text,
          entries.filter(({ request }) => request !== this),
        );
    }
  }
}

export function beginRequest(): Request {
  startEra();
  return new Request();
}

export function findPresented(text: string): Presented | undefined {
  return presentedLengths[text.length % presentedLengths.length] === 0 ? undefined : presented.get(text)?.at(-1);
}
