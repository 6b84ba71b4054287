/** The requests that a server has taken from a socket. */
import { countOpenRequests } from '../context/tests.js';
import { createNotes } from '../host/notes.js';
import { Request } from '../memory/presented.js';
import { memory } from '../memory/thread-memory.js';

export interface Arrival {
  request: Request;
  /** What has come so far, until it is read or turns out too large. */
  body: string | undefined;
}

/** By stream, and by its object of headers. */
const arrivals = createNotes<Arrival>();
let latest: Request | undefined;
/** A framework takes these many times in each request. */
let latestHeaders: object | undefined;

export function beginArrival(stream: object, headers: object): Request {
  countOpenRequests(1);
  memory.prefilter.startActivity();
  const arrival = { request: (latest = new Request(memory.presented)), body: '' };
  arrivals.attach(stream, arrival);
  arrivals.attach((latestHeaders = headers), arrival);
  return arrival.request;
}

export function endArrival(stream: object): void {
  const request = arrivals.get(stream)?.request;
  if (!request) return;
  countOpenRequests(-1);
  request.close();
  if (latest === request) latest = latestHeaders = undefined;
}

export function arrivalOf(stream: object): Arrival | undefined {
  return arrivals.get(stream);
}

export function cameFromSocket(streamOrHeaders: object): boolean {
  return streamOrHeaders === latestHeaders || arrivals.get(streamOrHeaders) !== undefined;
}

/** The request that a server is handling, or at least the one that arrived last. */
export function latestArrival(): Request | undefined {
  return latest;
}
