/** The credentials in the requests that are being handled now. */
import { noteNews, startEra, watchLengthsFrom } from '../probes/gate.js';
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

export class Request {
  /** For each value in the query or body, credential or not, the names of the fields that hold it. */
  readonly fields = new Map<string, Set<string>>();
  readonly #values = new Set<string>();

  constructor() {
    if (open.add(this).size > MAX_OPEN_REQUESTS) open.values().next().value?.close();
  }

  noteField(name: string, value: string): void {
    if (this.fields.size < MAX_VALUES_PER_REQUEST)
      this.fields.set(value, (this.fields.get(value) ?? new Set<string>()).add(name));
  }

  present(value: string, carrier: string): void {
    if (value === '' || this.#values.has(value) || !open.has(this) || this.#values.size >= MAX_VALUES_PER_REQUEST)
      return;
    for (const text of [value, value.toLowerCase(), decodedBytes(value) ?? value]) {
      if (this.#values.has(text)) continue;
      this.#values.add(text);
      presented.set(text, [...(presented.get(text) ?? []), { carrier, request: this }]);
    }
    // A shorter one only counts under a credential's name, and those sites do not ask the gate.
    watchLengthsFrom(GRAM);
    noteNews();
    noteSecretTouched();
  }

  close(): void {
    open.delete(this);
    for (const text of this.#values) {
      const others = presented.get(text)?.filter(({ request }) => request !== this) ?? [];
      if (others.length > 0) presented.set(text, others);
      else presented.delete(text);
    }
    this.#values.clear();
  }
}

export function beginRequest(): Request {
  startEra();
  return new Request();
}

export function findPresented(text: string): Presented | undefined {
  return presented.size === 0 ? undefined : presented.get(text)?.at(-1);
}
