/** Requests that are only objects. They have no clear end, so each lasts until the test ends. */
import type { Carrier } from '../../model/request-names.js';
import { currentScope, isRunning, type TestScope } from '../context/tests.js';
import { catchUpWithTest } from '../context/unadapted.js';
import { utf8OfView, viewOf } from '../host/bytes.js';
import { type AnyFunction, apply } from '../host/patch.js';
import { isObject, isProxy, peek } from '../host/values.js';
import { Request } from '../memory/presented.js';
import { memory } from '../memory/thread-memory.js';
import { cameFromSocket, latestArrival } from './arrivals.js';
import { isPlainData, MAX_BODY_BYTES, readBody, readFields, readUrl, reportLargeBody } from './credentials.js';

export type RequestPart = Carrier | 'whole';

/** A part is read each time that the code takes it, since it may have changed. Only a large one's reads are counted. */
const LARGE_PART = 32;
const MAX_FIELDS_READ = 100_000;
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
  isLarge = false;

  /** `text` is the URL or body that it was read from. An object is not kept: tests check that theirs get collected. */
  constructor(
    readonly scope: TestScope,
    readonly text?: string,
  ) {
    super(memory.presented);
  }
}

interface LargePart {
  request: Request;
  /** Of the fields that have been read, each time. */
  count: number;
  /** It was taken again since it was last read. */
  isDue: boolean;
}

/** Only the objects that present something or are large. Programs also have millions of events and contexts. */
const requests = new WeakMap<TestScope, WeakMap<object, Request>>();
const largeParts = new WeakMap<object, LargePart>();
/** Text cannot change, so a request reads it once. If it presents nothing, once is enough for the whole test. */
let latestText: { text: string; reader: Request | TestScope } | undefined;
let latestScope: TestScope | undefined;

function presentingInMemory(): InMemoryRequest[] {
  return memory.presented.requests.filter((request) => request instanceof InMemoryRequest);
}

/** Closes all but those of the tests that are running. */
export function closeInMemoryRequests(): void {
  for (const request of presentingInMemory()) if (!isRunning(request.scope)) request.close();
  latestText = undefined;
}

function requestFor(part: object | string, scope: TestScope): Request {
  if (latestScope !== scope) closeInMemoryRequests();
  latestScope = scope;
  if (typeof part === 'string') {
    const known = presentingInMemory().find((request) => request.scope === scope && request.text === part);
    return known ?? new InMemoryRequest(scope, part);
  }
  const known = requests.get(scope)?.get(part);
  return known?.isOpen ? known : new InMemoryRequest(scope);
}

function keep(part: object, request: InMemoryRequest): void {
  const { scope } = request;
  if (!requests.has(scope)) requests.set(scope, new WeakMap());
  requests.get(scope)?.set(part, request);
}

/** The platform's collections keep their entries out of sight, but listing them has no effect. */
function asObject(fields: object): object {
  if (isPlainData(fields) || !COLLECTIONS.has(peek(fields, Symbol.toStringTag))) return fields;
  const forEach = peek(fields, 'forEach');
  // A package can give its class the same tag, as form-data does to a stream.
  if (typeof forEach !== 'function') return fields;
  const entries: Record<string, unknown> = Object.create(null);
  apply(forEach as AnyFunction, fields, [(value: unknown, name: string) => (entries[name] = value)]);
  return entries;
}

function readObject(request: Request, fields: object, carrier: Carrier): void {
  if (isProxy(fields)) return;
  const latest = largeParts.get(fields);
  if (latest?.request === request)
    return latest.isDue ? undefined : readAgainLater(new WeakRef(fields), latest, carrier);
  const count = readFields(request, asObject(fields), carrier);
  if (count <= LARGE_PART) return;
  largeParts.set(fields, { request, count, isDue: false });
  if (request instanceof InMemoryRequest) request.isLarge = true;
}

/** A handler takes `req.body` many times. It can have changed, but only a comparison needs to know. */
function readAgainLater(reference: WeakRef<object>, part: LargePart, carrier: Carrier): void {
  part.isDue = true;
  memory.presented.readLater(() => {
    part.isDue = false;
    const fields = part.request.isOpen ? reference.deref() : undefined;
    if (!fields) return;
    if (part.count < MAX_FIELDS_READ) part.count += readFields(part.request, asObject(fields), carrier);
    else
      memory.presented.reportUnread(
        `a part of a request that was taken again after ${MAX_FIELDS_READ} reads of its fields`,
      );
  });
}

function readerOf(request: Request): Request | TestScope {
  return request instanceof InMemoryRequest && !request.presentsAny ? request.scope : request;
}

function readText(request: Request, text: string): void {
  if (latestText?.text === text && latestText.reader === readerOf(request)) return;
  readBody(request, text);
  latestText = { text, reader: readerOf(request) };
}

function read(request: Request, value: unknown, carrier: Carrier): void {
  const body = carrier !== 'body' ? undefined : typeof value === 'string' ? value : viewOf(value);
  if (body === undefined) return isObject(value) ? readObject(request, value, carrier) : undefined;
  if (body.length > MAX_BODY_BYTES) reportLargeBody();
  else readText(request, typeof body === 'string' ? body : utf8OfView(body));
}

function readWhole(request: Request, value: unknown): void {
  const url = typeof value === 'string' ? value : (peek(value, 'url') ?? peek(value, 'path'));
  if (typeof url === 'string') readUrl(request, url);
  for (const [property, carrier] of PARTS) read(request, peek(value, property), carrier);
}

export function readRequestPart(value: unknown, part: RequestPart): void {
  if (isObject(value) ? cameFromSocket(value) : typeof value !== 'string') return;
  catchUpWithTest();
  // What a framework has parsed out of a real request ends with that request.
  const request = latestArrival() ?? requestFor(value as object | string, currentScope());
  if (part === 'whole') readWhole(request, value);
  else read(request, value, part);
  if (request instanceof InMemoryRequest && (request.presentsAny || request.isLarge) && isObject(value))
    keep(value, request);
}
