/** Reads a file as far as every AppMap has the same shape, whoever wrote it. */
import { isUtf8 } from 'node:buffer';
import { AppMapEvent } from './appmap-event.js';
import { DamagedRecording } from './damaged-recording.js';
import { JsonCursor } from './json-cursor.js';
import { asList, isObject, type JsonObject } from './json-shapes.js';
import { Byte } from './json-syntax.js';
import { readRecordingBytes } from './recording-bytes.js';

const PARSED_KEYS = ['version', 'metadata', 'classMap', 'eventUpdates'];

export interface AppMap {
  metadata: JsonObject;
  classMap: unknown[];
  /** With `eventUpdates` applied. They can be used only until the next file is read. */
  events: AppMapEvent[];
  /** Saved in a legacy code page, or with stray bytes. Those read as U+FFFD. */
  isMisencoded: boolean;
}

/** Throws `UsageError` if the file cannot be read, and `DamagedRecording` if it is no AppMap. */
export function readAppMap(file: string): AppMap {
  const bytes = readRecordingBytes(file);
  if (bytes.length === 0) throw new DamagedRecording('is empty. Record it again, or remove it.');
  const { events, version, metadata, classMap, eventUpdates } = readDocument(new JsonCursor(bytes));

  if (!events) throw new DamagedRecording('is JSON, but not an AppMap: it has no list of "events".');
  checkVersion(version);
  if (!Array.isArray(classMap) && !isObject(classMap)) {
    throw new DamagedRecording('is not a whole AppMap: it has no "classMap", which holds the labels.');
  }
  applyUpdates(events, eventUpdates);
  const index = events.findIndex((event) => !event || event.flaw);
  if (index !== -1)
    throw new DamagedRecording(`is damaged: events[${index}] ${events[index]?.flaw ?? 'is not an object'}.`);
  return {
    metadata: isObject(metadata) ? metadata : {},
    classMap: asList(classMap),
    events: events as AppMapEvent[],
    isMisencoded: !isUtf8(bytes),
  };
}

/** An entry that is not an object is undefined. */
type Events = (AppMapEvent | undefined)[];

function readDocument(json: JsonCursor): JsonObject & { events?: Events } {
  const document: JsonObject & { events?: Events } = {};
  if (json.peek() !== Byte.Object) json.skip();
  else {
    for (let more = json.enter(Byte.Object); more; more = json.next(Byte.Object)) {
      const key = json.key();
      if (key === 'events') document.events = readEvents(json);
      else if (PARSED_KEYS.includes(key)) document[key] = json.value();
      else json.skip();
    }
  }
  json.expectEnd();
  return document;
}

function readEvents(json: JsonCursor): Events | undefined {
  if (json.peek() !== Byte.Array) {
    const loneEvent = readEvent(json);
    return loneEvent && [loneEvent];
  }
  const events: Events = [];
  for (let more = json.enter(Byte.Array); more; more = json.next(Byte.Array)) events.push(readEvent(json));
  return events;
}

function readEvent(json: JsonCursor): AppMapEvent | undefined {
  if (json.peek() === Byte.Object) return new AppMapEvent(json);
  json.skip();
  return undefined;
}

function checkVersion(version: unknown): void {
  const text = typeof version === 'string' || typeof version === 'number' ? String(version) : '';
  const major = /^(\d{1,3})(?:\.\d{1,3}){0,2}$/.exec(text)?.[1];
  if (major === undefined) throw new DamagedRecording('is JSON, but not an AppMap: it has no format "version".');
  if (major !== '1') throw new DamagedRecording(`is in AppMap format ${text}, and eqtrace reads only 1.x.`);
}

function applyUpdates(events: Events, updates: unknown): void {
  // Some JSON writers cannot tell an empty map from an empty list.
  if (asList(updates).length === 0) return;
  if (!isObject(updates) || !Object.values(updates).every((update) => update === null || isObject(update))) {
    throw new DamagedRecording('is damaged: its "eventUpdates" is not a map of events.');
  }
  for (const event of events) {
    const update = typeof event?.id === 'number' ? updates[event.id] : undefined;
    if (isObject(update)) event?.update(update);
  }
}
