import type { JsonCursor } from './json-cursor.js';
import type { JsonObject } from './json-shapes.js';
import { Byte } from './json-syntax.js';

/** The fields that tell whether an event matters, by their AppMap names. The rest is parsed only for those that do. */
export class AppMapEvent {
  event: unknown;
  id: unknown;
  parent_id: unknown;
  thread_id: unknown;
  method_id: unknown;
  labels: unknown;
  eqtrace: unknown;

  readonly #json: JsonCursor;
  readonly #start: number;
  readonly #end: number;
  #whole: JsonObject | undefined;

  /** Reads the object at the cursor. */
  constructor(json: JsonCursor) {
    this.#json = json;
    this.#start = json.position;
    for (let more = json.enter(Byte.Object); more; more = json.next(Byte.Object)) {
      // Spelled out, since a store by computed name would be the slowest step of a scan.
      const key = json.key();
      if (key === 'event') this.event = json.value();
      else if (key === 'id') this.id = json.value();
      else if (key === 'parent_id') this.parent_id = json.value();
      else if (key === 'thread_id') this.thread_id = json.value();
      else if (key === 'method_id') this.method_id = json.value();
      else if (key === 'labels') this.labels = json.value();
      else if (key === 'eqtrace') this.eqtrace = json.value();
      else json.skip();
    }
    this.#end = json.position;
  }

  /** What is wrong with it, if anything, as a phrase that follows its name. */
  get flaw(): string | undefined {
    if (this.event !== 'call' && this.event !== 'return') return 'is neither a call nor a return';
    if (typeof this.id !== 'number') return 'has no number for "id"';
    return this.event === 'return' && typeof this.parent_id !== 'number' ? 'has no number for "parent_id"' : undefined;
  }

  get whole(): JsonObject {
    return (this.#whole ??= this.#json.parse(this.#start, this.#end) as JsonObject);
  }

  /** Applies an entry of `eventUpdates`, which recorders write when a promise settles after its event was written. */
  update(fields: JsonObject): void {
    this.#whole = { ...this.whole, ...fields };
    const { event, id, parent_id, thread_id, method_id, labels, eqtrace } = this.#whole;
    Object.assign(this, { event, id, parent_id, thread_id, method_id, labels, eqtrace });
  }
}
