/** Requests that are only objects. They have no clear end, so each lasts until the test ends. */
import { utf8OfView, viewOf } from '../host/bytes.js';
import { type AnyFunction, apply } from '../host/patch.js';
import { isObject, isProxy, peek } from '../host/values.js';
import { currentScope } from '../runners/tests.js';
import { cameFromSocket, latestArrival } from './arrivals.js';
import { isPlainData, MAX_BODY_BYTES, readBody, readFields, readUrl, reportLargeBody } from './credentials.js';
import type { Carrier } from './naming.js';
import { presentingRequests, reportUnread, Request } from './presented.js';

export type RequestPart = Carrier | 'whole';

/** A part is read each time that the code takes it, since it may have changed. Only a large one's reads are counted. */
const LARGE_PART = 200;
const MAX_FIELDS_READ = 20_000;
const COLLECTIONS = new Set<unknown>(['Headers', 'URLSearchParams', 'FormData']);
const PARTS: [property: string, carrier: Carrier][] = [
  ['headers', 'header'],
  ['cookies', 'cookie'],
  ['query', 'query'],
  ['params', 'path'],
  ['body', 'body'],
  ['payload', 'body'],
];

class InMemoryRequest extends Request {
  /** `text` is the URL or body that it was read from. An object is not kept: tests check that theirs get collected. */
  constructor(readonly text?: string) {
    super();
  }
}

let requests = new WeakMap<object, Request>();
const fieldsRead = new WeakMap<object, { request: Request; count: number }>();
let scopeOfRequests: unknown;

function presentingInMemory(): InMemoryRequest[] {
  return presentingRequests().filter((request) => request instanceof InMemoryRequest);
}

export function closeInMemoryRequests(): void {
  for (const request of presentingInMemory()) request.close();
  requests = new WeakMap();
}

function requestFor(part: object | string): Request {
  if (scopeOfRequests !== currentScope()) closeInMemoryRequests();
  scopeOfRequests = currentScope();
  if (typeof part === 'string')
    return presentingInMemory().find(({ text }) => text === part) ?? new InMemoryRequest(part);
  let request = requests.get(part);
  if (!request?.isOpen) requests.set(part, (request = new InMemoryRequest()));
  return request;
}

/** The platform's collections keep their entries out of sight, but listing them has no effect. */
function asObject(fields: object): object {
  if (isPlainData(fields) || !COLLECTIONS.has(peek(fields, Symbol.toStringTag))) return fields;
  const entries: Record<string, unknown> = Object.create(null);
  apply(peek(fields, 'forEach') as AnyFunction, fields, [(value: unknown, name: string) => (entries[name] = value)]);
  return entries;
}

function readObject(request: Request, fields: object, carrier: Carrier): void {
  if (isProxy(fields)) return;
  const latest = fieldsRead.get(fields);
  const earlier = latest?.request === request ? latest.count : 0;
  if (earlier >= MAX_FIELDS_READ)
    return reportUnread(`a part of a request that was taken again after ${MAX_FIELDS_READ} reads of its fields`);
  const count = readFields(request, asObject(fields), carrier);
  if (count > LARGE_PART) fieldsRead.set(fields, { request, count: earlier + count });
}

function read(request: Request, value: unknown, carrier: Carrier): void {
  const body = carrier !== 'body' ? undefined : typeof value === 'string' ? value : viewOf(value);
  if (body === undefined) return isObject(value) ? readObject(request, value, carrier) : undefined;
  if (body.length > MAX_BODY_BYTES) reportLargeBody();
  else readBody(request, typeof body === 'string' ? body : utf8OfView(body));
}

function readWhole(request: Request, value: unknown): void {
  const url = typeof value === 'string' ? value : (peek(value, 'url') ?? peek(value, 'path'));
  if (typeof url === 'string') readUrl(request, url);
  for (const [property, carrier] of PARTS) read(request, peek(value, property), carrier);
}

export function readRequestPart(value: unknown, part: RequestPart): void {
  if (isObject(value) ? cameFromSocket(value) : typeof value !== 'string') return;
  // What a framework has parsed out of a real request ends with that request.
  const request = latestArrival() ?? requestFor(value as object | string);
  if (part === 'whole') readWhole(request, value);
  else read(request, value, part);
}
