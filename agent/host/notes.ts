/** Its subclass then puts its private fields on the object that it is given. */
const Given = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

export interface Notes<Note> {
  get(object: object): Note | undefined;
  /** At most once for each object. */
  attach(object: object, note: Note): Note;
}

/**
 * As a WeakMap, for objects that Node makes by the thousand, where the entries of a WeakMap slow the garbage collector.
 * A private field shows in no listing and triggers no trap.
 */
export function createNotes<Note>(): Notes<Note> {
  class Noted extends Given {
    readonly #note: Note;

    constructor(object: object, note: Note) {
      super(object);
      this.#note = note;
    }

    static get(object: object): Note | undefined {
      return #note in object ? object.#note : undefined;
    }

    static attach(object: object, note: Note): Note {
      return new Noted(object, note).#note;
    }
  }
  return Noted;
}
