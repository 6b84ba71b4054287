/** Reads a file as far as every AppMap has the same shape, whoever wrote it. */
import { readTextFile } from '../config/text-file.js';
import { DamagedRecording } from './damaged-recording.js';
import { asList, isObject, type JsonObject } from './json-shapes.js';

const MAX_BYTES = 256 * 1024 * 1024;
const MAX_NESTING = 500;

export interface AppMap {
  metadata: JsonObject;
  classMap: unknown[];
  /** With `eventUpdates` applied. */
  events: JsonObject[];
}

/** Throws `UsageError` if the file cannot be read, and `DamagedRecording` if it is no AppMap. */
export function readAppMap(file: string, shownAs: string): AppMap {
  const document = parseJson(readTextFile(file, { maxBytes: MAX_BYTES, shownAs }));
  if (!isObject(document) || !(Array.isArray(document.events) || isObject(document.events))) {
    throw new DamagedRecording('is JSON, but not an AppMap: it has no list of "events".');
  }
  checkVersion(document.version);
  const { metadata, classMap, events, eventUpdates } = document;
  if (!Array.isArray(classMap) && !isObject(classMap)) {
    throw new DamagedRecording('is not a whole AppMap: it has no "classMap", which holds the labels.');
  }
  return {
    metadata: isObject(metadata) ? metadata : {},
    classMap: asList(classMap),
    events: updatedEvents(asList(events), eventUpdates ?? undefined),
  };
}

function parseJson(text: string): unknown {
  if (nestsTooDeeply(text)) throw new DamagedRecording(`is nested deeper than the limit of ${MAX_NESTING} levels.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.trim() === '') throw new DamagedRecording('is empty. Record it again, or remove it.');
    // Only the position is taken from V8's message, which can quote the text around it.
    const { message } = error as Error;
    const position = Number(/ JSON at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(message)?.[1]);
    const endsEarly = message === 'Unexpected end of JSON input' || position >= text.trimEnd().length;
    const what = endsEarly ? 'is cut short: its JSON does not end' : `is not valid JSON${describe(position, text)}`;
    throw new DamagedRecording(`${what}. Record it again, or remove it.`);
  }
}

function describe(position: number, text: string): string {
  if (Number.isNaN(position)) return '';
  let line = 1;
  for (let end = text.indexOf('\n'); end !== -1 && end < position; end = text.indexOf('\n', end + 1)) line++;
  return ` at line ${line}, column ${position - text.lastIndexOf('\n', position - 1)}`;
}

/** Comes before parsing, which would take seconds and gigabytes to build millions of levels. */
function nestsTooDeeply(text: string): boolean {
  // Each match runs up to the next bracket outside a string. Bounded repeats keep V8's backtracking stack small.
  const upToBracket = /[^"[\]{}]*(?:"[^"\\]*(?:\\.[^"\\]*){0,4096}"[^"[\]{}]*){0,4096}/y;
  let depth = 0;
  for (let index = 0; index < text.length;) {
    upToBracket.lastIndex = index;
    upToBracket.test(text);
    index = upToBracket.lastIndex;
    const character = text[index++];
    if (character === '"') index = endOfString(text, index);
    else if (character === ']' || character === '}') depth--;
    else if (character !== undefined && ++depth > MAX_NESTING) return true;
  }
  return false;
}

function endOfString(text: string, start: number): number {
  let index = start;
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index + 1;
}

function checkVersion(version: unknown): void {
  const text = typeof version === 'string' || typeof version === 'number' ? String(version) : '';
  const major = /^(\d{1,3})(?:\.\d{1,3}){0,2}$/.exec(text)?.[1];
  if (major === undefined) throw new DamagedRecording('is JSON, but not an AppMap: it has no format "version".');
  if (major !== '1') throw new DamagedRecording(`is in AppMap format ${text}, and eqtrace reads only 1.x.`);
}

function updatedEvents(events: unknown[], updates: unknown): JsonObject[] {
  // Some JSON writers cannot tell an empty map from an empty list.
  if (!isObject(updates) && asList(updates).length > 0) throw new DamagedRecording('has damaged "eventUpdates".');
  return events.map((original, index) => {
    const update = isObject(updates) && isEvent(original) ? updates[original.id] : undefined;
    const event = isObject(update) ? { ...(original as JsonObject), ...update } : (update ?? original);
    if (!isEvent(event)) throw new DamagedRecording(`is damaged: events[${index}] is neither a call nor a return.`);
    return event;
  });
}

function isEvent(value: unknown): value is JsonObject & { id: number } {
  if (!isObject(value) || typeof value.id !== 'number') return false;
  return value.event === 'call' || (value.event === 'return' && typeof value.parent_id === 'number');
}
