/** Requests that arrive at a `node:http`, `node:https` or `node:http2` server. */
import diagnostics from 'node:diagnostics_channel';
import type { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type * as Http2 from 'node:http2';
import { encode, textOfView, viewOf } from '../host/bytes.js';
import { apply, wrapCall } from '../host/patch.js';
import { isObject, peek } from '../host/values.js';
import { attempt } from '../journal.js';
import { readBody, readFields, readUrl } from './credentials.js';
import { beginRequest, type Request } from './presented.js';

const DOING = 'reading a request';
const MAX_BODY_BYTES = 65_536;

interface Arrival {
  request: Request;
  body: string;
}

/** By stream, and by its object of headers. */
const arrivals = new WeakMap<object, Arrival>();
const watchedPrototypes = new WeakSet<object>();
let latest: Request | undefined;

/** The request that a server is handling, or at least the one that arrived last. */
export function latestArrival(): Request | undefined {
  return latest;
}

export function hasArrived(headers: object): boolean {
  return arrivals.has(headers);
}

function collect(arrival: Arrival, chunk: unknown): void {
  const view = viewOf(chunk);
  if (view && arrival.body.length + view.length <= MAX_BODY_BYTES) arrival.body += textOfView(view);
  if (chunk !== null || arrival.body === '') return;
  readBody(arrival.request, encode(arrival.body, 'utf8'));
  arrival.body = '';
}

function close(stream: object): void {
  const request = arrivals.get(stream)?.request;
  request?.close();
  if (latest === request) latest = undefined;
}

function arrive(stream: object, headers: object, url: unknown, prototype: object): void {
  const request = (latest = beginRequest());
  const arrival = { request, body: '' };
  arrivals.set(stream, arrival).set(headers, arrival);
  readFields(request, headers, 'header');
  if (typeof url === 'string') readUrl(request, url);
  if (watchedPrototypes.has(prototype)) return;
  watchedPrototypes.add(prototype);
  // A listener for `data` would start the stream flowing.
  wrapCall<object>(prototype, 'push', (push, self, args) => {
    const own = arrivals.get(self);
    if (own) attempt(DOING, () => collect(own, args[0]));
    return apply(push, self, args);
  });
}

export function watchHttp(): void {
  diagnostics.subscribe('http.server.request.start', (message) => {
    const { request } = message as { request: IncomingMessage };
    attempt(DOING, () => arrive(request, request.headers, request.url, Object.getPrototypeOf(request) as object));
  });
  diagnostics.subscribe('http.server.response.finish', (message) => {
    attempt(DOING, () => close((message as { request: IncomingMessage }).request));
  });
}

/** Node 20 has no channel for HTTP/2, and exports neither class of server. */
export function watchHttp2(): void {
  const http2 = host.require('node:http2') as typeof Http2;
  function onStream(stream: EventEmitter, headers: object): void {
    const prototype = Object.getPrototypeOf(stream) as object;
    if (!watchedPrototypes.has(prototype)) {
      wrapCall<object>(prototype, '_destroy', (destroy, self, args) => {
        attempt(DOING, () => close(self));
        return apply(destroy, self, args);
      });
    }
    arrive(stream, headers, peek(headers, ':path'), prototype);
  }
  for (const name of ['createServer', 'createSecureServer']) {
    wrapCall(http2, name, (create, self, args) => {
      const server = apply(create, self, args) as object;
      const prototype = Object.getPrototypeOf(server) as object;
      if (watchedPrototypes.has(prototype)) return server;
      watchedPrototypes.add(prototype);
      wrapCall(prototype, 'emit', (emit, emitter, event) => {
        const [type, stream, headers] = event;
        if (type === 'stream' && isObject(headers)) attempt(DOING, () => onStream(stream as EventEmitter, headers));
        return apply(emit, emitter, event);
      });
      return server;
    });
  }
}
