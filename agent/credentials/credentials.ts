/** Picks the credentials out of a request's headers, cookies, query and body. */
import { type Carrier, namingOf } from '../../model/request-names.js';
import { isWordLike } from '../../model/values.js';
import { isObject, isProxy, MAX_VALUE_LENGTH, peek } from '../host/values.js';
import type { Request } from '../memory/presented.js';
import { memory } from '../memory/thread-memory.js';
import { cookies, headerParts, type Pair, parseForm, queries, spellings } from './parts.js';

export const MAX_BODY_BYTES = 2 ** 18;
const MAX_FIELDS = 5000;
/** Further down, only data is followed. A stream or a model leads to the whole program. */
const MAX_DEPTH_OF_INSTANCES = 3;
const MAX_DEPTH = 32;

function looksLikeCredential(name: string, value: string, carrier: Carrier): boolean {
  if (name === 'code' && /^\d{6,8}$/.test(value)) return true;
  if (name === 'key' && carrier === 'query') return value.length >= 16 && /^[\w-]+$/.test(value) && /\d/.test(value);
  return memory.find(value, 'random')?.part === 'whole' && !isWordLike(value);
}

function readField(request: Request, name: string, value: string, carrier: Carrier): void {
  const isTooLong = value.length > MAX_VALUE_LENGTH;
  if (!isTooLong && (carrier === 'body' || carrier === 'query')) request.noteField(name, value);
  const naming = namingOf(name);
  if (!naming) return;
  if (isTooLong) return memory.presented.reportUnread(`a value of more than ${MAX_VALUE_LENGTH} characters`);
  if (carrier === 'header' && naming.isCookie) return readPairs(request, cookies.get(value), 'cookie');
  if (!naming.isCredential && !(naming.isVague && looksLikeCredential(name, value, carrier))) return;
  if (carrier !== 'header') return request.present(spellings.get(value), naming.presentations[carrier]);
  const { texts, fields } = headerParts.get(value);
  for (const field of fields) request.noteField(field.name, field.value);
  request.present(texts, naming.presentations.header);
}

function readPairs(request: Request, pairs: Pair[], carrier: Carrier): void {
  for (const { name, value } of pairs) readField(request, name, value, carrier);
}

export function isPlainData(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as object | null;
  return !prototype || Array.isArray(object) || (!isProxy(prototype) && !Object.getPrototypeOf(prototype));
}

/** As a class that a body is parsed into. Streams and models keep private state, or functions. */
function holdsOnlyData(instance: object): boolean {
  return Object.keys(instance).every((key) => !/^[_$]/.test(key) && typeof peek(instance, key) !== 'function');
}

/** The deep instances that the present walk has read. They often point back at their owners. */
const entered = new Set<object>();

/** Returns how many fields have been read, `count` among them. */
export function readFields(
  request: Request,
  fields: unknown,
  carrier: Carrier,
  count = 0,
  depth = 0,
  listName = '',
): number {
  if (!isObject(fields) || ArrayBuffer.isView(fields) || isProxy(fields)) return count;
  // A path's parameters are flat. A `params` with objects in it is a framework's own context.
  if (carrier === 'path' && depth > 0 && !Array.isArray(fields)) return count;
  if (depth > MAX_DEPTH_OF_INSTANCES && !isPlainData(fields)) {
    if (entered.has(fields) || !holdsOnlyData(fields)) return count;
    entered.add(fields);
  }
  const isList = Array.isArray(fields);
  const keys = isList ? Array.prototype.keys.call(fields) : Object.keys(fields);
  for (const key of keys) {
    if (++count > MAX_FIELDS || depth > MAX_DEPTH) {
      memory.presented.reportUnread(`a request past the limit of ${MAX_FIELDS} fields or ${MAX_DEPTH} levels`);
      break;
    }
    const name = isList ? listName : (key as string);
    const value: unknown = Object.getOwnPropertyDescriptor(fields, key)?.value;
    if (typeof value === 'string') readField(request, name, value, carrier);
    else count = readFields(request, value, carrier, count, depth + 1, name);
  }
  if (depth === 0 && entered.size > 0) entered.clear();
  return count;
}

/** For the headers that Node itself has just parsed, which have no getters. */
export function readHeaders(request: Request, headers: Record<string, unknown>): void {
  for (const name of Object.keys(headers)) {
    if (!namingOf(name)) continue;
    const value = headers[name];
    if (typeof value === 'string') readField(request, name, value, 'header');
    else readFields(request, value, 'header', 0, 1, name);
  }
}

export function readUrl(request: Request, url: string): void {
  const query = url.indexOf('?');
  if (query >= 0) readPairs(request, queries.get(url.slice(query + 1)), 'query');
}

export function reportLargeBody(): void {
  memory.presented.reportUnread(
    `a request body of more than ${MAX_BODY_BYTES / 1024} KiB, unless a framework parsed it into req.body`,
  );
}

/** Reads JSON, a form, multipart fields or XML elements, whichever the text looks like. */
export function readBody(request: Request, text: string): void {
  const start = text.trimStart()[0];
  if (start === '{' || start === '[') {
    try {
      return void readFields(request, JSON.parse(text), 'body');
    } catch (error) {
      if (error instanceof SyntaxError) return;
      throw error;
    }
  }
  if (start !== '<' && start !== '-') return readPairs(request, parseForm(text), 'body');
  const field = start === '<' ? /<(\w{1,40})>(?:<!\[CDATA\[)?([^<\]]+)/g : /; name="([^"]{1,40})"\r\n\r\n([^\r]+)/g;
  for (const [, name = '', value = ''] of text.matchAll(field)) readField(request, name, value, 'body');
}
