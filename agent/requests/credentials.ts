/** Picks the credentials out of a request's headers, cookies, query and body. */
import { decode, encode } from '../host/bytes.js';
import { elementsOf, isObject, isProxy, MAX_VALUE_LENGTH } from '../host/values.js';
import { hintOf, isCredentialHint, isWordLike } from '../names.js';
import { findRandom } from '../secrets/memory.js';
import type { Request } from './presented.js';

export type Carrier = 'header' | 'cookie' | 'query' | 'path' | 'body';

const CARRIER_NOUNS: Record<Carrier, string> = {
  header: 'header',
  cookie: 'cookie',
  query: 'query parameter',
  path: 'path parameter',
  body: 'field',
};
const MAX_FIELDS = 200;
const MAX_DEPTH = 3;
const MAX_NAMINGS = 1000;
const AUTH_NAME = /(?:^|[-_.])(?:auth|authorization|authentication)$/i;
/** In a request this is the proof itself. In code it is mostly a stored digest, so `hintOf` leaves it out. */
const PROOF_NAME = /(?:verif[a-z]*|secure|security|secret|auth)[-_]?hash$/i;
const VAGUE_NAME = /^(?:code|key|reset|verify|verification|magic)$/;
const SESSION_NAME = /(?:^|[-_.])(?:session(?:_?id)?|sid|sess)$/i;

function unescaped(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

interface Naming {
  isCredential: boolean;
  /** Some names say too little by themselves: a `code` can be a country's, and a `session` cookie can be plain data. */
  isVague: boolean;
  isCookie: boolean;
  /** A name comes from outside too, and could be anything. */
  shown: string;
}

const namings = new Map<string, Naming>();

function namingOf(name: string): Naming {
  let naming = namings.get(name);
  if (!naming) {
    naming = {
      isCredential: isCredentialHint(hintOf(name)) || AUTH_NAME.test(name) || PROOF_NAME.test(name),
      isVague: VAGUE_NAME.test(name) || SESSION_NAME.test(name),
      isCookie: name.toLowerCase() === 'cookie',
      shown: /^[a-z_][a-z_.-]{0,36}\d{0,3}$/i.test(name) ? name : 'credential',
    };
    if (namings.size >= MAX_NAMINGS) namings.clear();
    namings.set(name, naming);
  }
  return naming;
}

function looksLikeCredential(name: string, value: string, carrier: Carrier): boolean {
  if (name === 'code' && /^\d{6,8}$/.test(value)) return true;
  if (name === 'key' && carrier === 'query') return value.length >= 16 && /^[\w-]+$/.test(value) && /\d/.test(value);
  return !isWordLike(value) && findRandom(value)?.part === 'whole';
}

/** The parts of a header that are checked one by one. The scheme and the user name are not among them. */
function partsOf(value: string, request: Request): string[] {
  const start = /^([A-Za-z][\w-]*) +(?=\S)/.exec(value);
  const scheme = start?.[1] ?? '';
  const rest = start ? value.slice(start[0].length) : value;
  if (scheme.toLowerCase() === 'basic') {
    const pair = encode(decode(rest, 'base64'), 'utf8');
    const [user, password] = [pair.slice(0, pair.indexOf(':')), pair.slice(pair.indexOf(':') + 1)];
    request.noteField('user', user);
    request.noteField('password', password);
    // Some services take the key as the user name.
    return [rest, pair, password || user];
  }
  if (!rest.includes('=')) return [rest];
  const parameters = [...rest.matchAll(/(?:^|[,; ])([\w-]+)="?([^,;" =][^,;" ]*)/g)];
  const isSecretParameter = (name: string): boolean =>
    /^(?:response|v\d+|sha\d+|s)$/.test(name) || isCredentialHint(hintOf(name));
  const secrets = parameters.flatMap(([, name = '', text = '']) => (isSecretParameter(name) ? text : []));
  // OAuth 1 percent-encodes its parameters.
  return [rest, ...secrets, ...secrets.filter((text) => text.includes('%')).map(unescaped)];
}

function readField(request: Request, name: string, value: string, carrier: Carrier): void {
  if (value.length > MAX_VALUE_LENGTH) return;
  const { isCredential, isVague, isCookie, shown } = namingOf(name);
  if (carrier === 'header' && isCookie) return readPairs(request, value.split(/; */), 'cookie');
  if (carrier === 'body' || carrier === 'query') request.noteField(name, value);
  if (!isCredential && !(isVague && looksLikeCredential(name, value, carrier))) return;
  const description = `the ${shown} ${CARRIER_NOUNS[carrier]}`;
  request.present(value, description);
  if (carrier === 'header') for (const part of partsOf(value, request)) request.present(part, description);
}

function readPairs(request: Request, pairs: string[], carrier: Carrier): void {
  for (const pair of pairs.slice(0, MAX_FIELDS)) {
    const split = pair.indexOf('=');
    if (split > 0) readField(request, unescaped(pair.slice(0, split)), unescaped(pair.slice(split + 1)), carrier);
  }
}

function readValue(request: Request, name: string, value: unknown, carrier: Carrier, depth: number): void {
  if (typeof value === 'string') readField(request, name, value, carrier);
  else if (depth < MAX_DEPTH) readFields(request, value, carrier, depth + 1, name);
}

export function readFields(request: Request, fields: unknown, carrier: Carrier, depth = 0, listName = ''): void {
  if (!isObject(fields) || ArrayBuffer.isView(fields) || isProxy(fields)) return;
  if (Array.isArray(fields)) {
    for (const element of elementsOf(fields, MAX_FIELDS)) readValue(request, listName, element, carrier, depth);
    return;
  }
  for (const name of Object.keys(fields).slice(0, MAX_FIELDS)) {
    readValue(request, name, Object.getOwnPropertyDescriptor(fields, name)?.value, carrier, depth);
  }
}

export function readUrl(request: Request, url: string): void {
  const query = url.indexOf('?');
  if (query >= 0)
    readPairs(
      request,
      url
        .slice(query + 1)
        .replaceAll('+', ' ')
        .split('&'),
      'query',
    );
}

/** Reads JSON, a form, multipart fields or XML elements, whichever the text looks like. */
export function readBody(request: Request, text: string): void {
  const start = text.trimStart()[0];
  if (start === '{' || start === '[') {
    try {
      return readFields(request, JSON.parse(text), 'body');
    } catch (error) {
      if (error instanceof SyntaxError) return;
      throw error;
    }
  }
  if (start !== '<' && start !== '-') return readPairs(request, text.replaceAll('+', ' ').split('&'), 'body');
  const field = start === '<' ? /<(\w{1,40})>(?:<!\[CDATA\[)?([^<\]]+)/g : /; name="([^"]{1,40})"\r\n\r\n([^\r]+)/g;
  for (const [, name = '', value = ''] of text.matchAll(field)) readField(request, name, value, 'body');
}
