/** Requests that arrive at a `node:http`, `node:https` or `node:http2` server. */
import diagnostics from 'node:diagnostics_channel';
import type { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { builtIn } from '../host/built-ins.js';
import { encode, textOfView, viewOf } from '../host/bytes.js';
import { attempt } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';
import { isObject, peek } from '../host/values.js';
import { type Arrival, arrivalOf, beginArrival, endArrival } from './arrivals.js';
import { MAX_BODY_BYTES, readBody, readHeaders, readUrl, reportLargeBody } from './credentials.js';
import { readRequestPart } from './in-memory.js';

const DOING = 'reading a request';

const watchedPrototypes = new WeakSet<object>();

function collect(arrival: Arrival, chunk: unknown): void {
  const { body } = arrival;
  if (body === undefined) return;
  const view = viewOf(chunk);
  if (view && body.length + view.length > MAX_BODY_BYTES) {
    arrival.body = undefined;
    reportLargeBody();
  } else if (view) {
    arrival.body = body + textOfView(view);
  } else if (chunk === null && body !== '') {
    arrival.body = undefined;
    readBody(arrival.request, encode(body, 'utf8'));
  }
}

function arrive(stream: object, headers: object, url: unknown, prototype: object): void {
  const request = beginArrival(stream, headers);
  readHeaders(request, headers as Record<string, unknown>);
  if (typeof url === 'string') readUrl(request, url);
  if (watchedPrototypes.has(prototype)) return;
  watchedPrototypes.add(prototype);
  // A listener for `data` would start the stream flowing.
  wrapCall<object>(prototype, 'push', (push, self, args) => {
    const own = arrivalOf(self);
    if (own) attempt(DOING, () => collect(own, args[0]));
    return apply(push, self, args);
  });
}

/** No channel tells of a request to upgrade, and it has no response to end it. */
function watchUpgrades(server: unknown): void {
  if (!isObject(server) || !peek(peek(server, '_events'), 'upgrade')) return;
  const prototype = Object.getPrototypeOf(server) as object;
  if (watchedPrototypes.has(prototype)) return;
  watchedPrototypes.add(prototype);
  wrapCall(prototype, 'emit', (emit, emitter, event) => {
    const request = event[1] as IncomingMessage;
    if (event[0] === 'upgrade')
      attempt(DOING, () => readRequestPart({ url: request.url, headers: request.headers }, 'whole'));
    return apply(emit, emitter, event);
  });
}

export function watchHttp(): void {
  diagnostics.subscribe('net.server.socket', (message) => {
    attempt(DOING, () => watchUpgrades(peek(peek(message, 'socket'), 'server')));
  });
  diagnostics.subscribe('http.server.request.start', (message) => {
    const { request } = message as { request: IncomingMessage };
    attempt(DOING, () => arrive(request, request.headers, request.url, Object.getPrototypeOf(request) as object));
  });
  diagnostics.subscribe('http.server.response.finish', (message) => {
    attempt(DOING, () => endArrival((message as { request: IncomingMessage }).request));
  });
}

/** Node 20 has no channel for HTTP/2, and exports neither class of server. */
export function watchHttp2(): void {
  const http2 = builtIn('http2');
  function onStream(stream: EventEmitter, headers: object): void {
    const prototype = Object.getPrototypeOf(stream) as object;
    if (!watchedPrototypes.has(prototype)) {
      wrapCall<object>(prototype, '_destroy', (destroy, self, args) => {
        attempt(DOING, () => endArrival(self));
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
        const { 0: type, 1: stream, 2: headers } = event;
        if (type === 'stream' && isObject(headers)) attempt(DOING, () => onStream(stream as EventEmitter, headers));
        return apply(emit, emitter, event);
      });
      return server;
    });
  }
}
