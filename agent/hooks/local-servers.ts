/**
 * A server that was running before the command, or that is not Node.js, checks credentials out of the agent's sight.
 * So each process tells which local ports it asked and which it served, and the run names those that nobody served.
 */
import diagnostics from 'node:diagnostics_channel';
import { namingOf } from '../../model/request-names.js';
import { currentScope } from '../context/tests.js';
import { attempt, leaveSign } from '../host/journal.js';
import { apply } from '../host/patch.js';
import { isObject, isProxy, peek } from '../host/values.js';

const DOING = 'following a connection';
const LOCAL_ADDRESS = /^(?:(?:::ffff:)?127\.|::1?$|0\.0\.0\.0$)/;
const READABLE_BODY = /^content-type:.*(?:json|form|xml)/im;

const servedPorts = new Set<number>();
const listeners = new WeakSet<object>();
/** Null for a connection of which there is nothing more to tell. */
const askedPorts = new WeakMap<object, number | null>();

/** The native handle of a socket or server. A mocked one has none. Node keeps it behind a getter. */
function handleOf(holder: unknown): object | undefined {
  const handle: unknown = isObject(holder) && !isProxy(holder) ? Reflect.get(holder, '_handle') : undefined;
  return isObject(handle) ? handle : undefined;
}

/** Asks the handle, because a socket's own getters leave their answer on it. */
function addressOf(handle: object, end: 'getsockname' | 'getpeername'): { address?: string; port?: number } {
  const [address, ask] = [{}, Reflect.get(handle, end) as unknown];
  if (typeof ask === 'function') apply(ask, handle, [address]);
  return address;
}

function noteServed(socket: unknown): void {
  const handle = handleOf(peek(socket, 'server')) ?? handleOf(socket);
  if (!handle || listeners.has(handle)) return;
  listeners.add(handle);
  const { port } = addressOf(handle, 'getsockname');
  if (port === undefined) return;
  servedPorts.add(port);
  leaveSign({ type: 'served-port', port });
}

/** `head` is a request up to its body. */
function holdsCredential(head: string): boolean {
  const [start = '', ...headers] = head.split('\r\n');
  const fields = [start, ...headers.filter((line) => /^cookie:/i.test(line))].join(' ').matchAll(/[?& ;]([\w.-]+)=/g);
  if ([...fields].some(({ 1: name = '' }) => namingOf(name))) return true;
  return headers.some((line) => namingOf(line.slice(0, line.indexOf(':')).toLowerCase())?.isCredential);
}

function localPortOf(handle: object): number | null {
  const { address = '', port = null } = addressOf(handle, 'getpeername');
  return LOCAL_ADDRESS.test(address) ? port : null;
}

function noteAsked(socket: unknown, head: unknown): void {
  const handle = handleOf(socket);
  if (!handle || typeof head !== 'string') return;
  let port = askedPorts.get(handle);
  if (port === undefined) askedPorts.set(handle, (port = localPortOf(handle)));
  if (port === null || servedPorts.has(port)) return;
  if (holdsCredential(head)) {
    askedPorts.set(handle, null);
    leaveSign({ type: 'asked-port', port, sent: 'credential' });
  } else if (READABLE_BODY.test(head)) {
    leaveSign({ type: 'asked-port', port, sent: 'body' });
  } else if (currentScope().file === undefined) {
    // What a browser then sends to that server cannot be seen.
    leaveSign({ type: 'asked-port', port, sent: 'probe' });
  }
}

export function hookLocalServers(): void {
  const listen = (channel: string, note: (message: unknown) => void): void =>
    diagnostics.subscribe(channel, (message) => attempt(DOING, () => note(message)));
  listen('net.server.socket', (message) => noteServed(peek(message, 'socket')));
  listen('undici:client:sendHeaders', (message) => noteAsked(peek(message, 'socket'), peek(message, 'headers')));
  listen('http.client.response.finish', (message) => {
    const request = peek(message, 'request');
    noteAsked(peek(request, 'socket'), peek(request, '_header'));
  });
}
