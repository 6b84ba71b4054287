/** Picks the credentials out of a request's headers, cookies, query and body. */
import { decode, encode } from '../host/bytes.js';
import { elementsOf, entriesOf, isObject, isPlainArray, MAX_VALUE_LENGTH } from '../host/values.js';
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
const AUTH_NAME = /(?:^|[-_.])(?:auth|authorization|authentication)$/i;
const SESSION_NAME = /(?:^|[-_.])(?:session(?:_?id)?|sid|sess)$/i;

function unescaped(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** Some names say too little by themselves: a `code` can be a country's, and a `session` cookie can be plain data. */
function isCredential(name: string, value: string, carrier: Carrier): boolean {
  if (isCredentialHint(hintOf(name)) || AUTH_NAME.test(name)) return true;
  if (name === 'code' && /^\d{6,8}$/.test(value)) return true;
  if (name === 'key' && carrier === 'query') return value.length >= 16 && /^[\w-]+$/.test(value) && /\d/.test(value);
  const mayBeToken = name === 'code' || name === 'key' || SESSION_NAME.test(name);
  return mayBeToken && !isWordLike(value) && findRandom(value)?.part === 'whole';
}

/** The parts of a header that are checked one by one. The scheme and the user name are not among them. */
function partsOf(value: string, request: Request): string[] {
  const [, scheme = '', rest = value] = /^([A-Za-z][\w-]*) +(\S.*)$/.exec(value) ?? [];
  if (scheme.toLowerCase() === 'basic') {
    const pair = encode(decode(rest, 'base64'), 'utf8');
    const [user, password] = [pair.slice(0, pair.indexOf(':')), pair.slice(pair.indexOf(':') + 1)];
    request.noteField('user', user);
    request.noteField('password', password);
    // Some services take the key as the user name.
    return [rest, pair, password || user];
  }
  const parameters = rest.includes('=') ? [...rest.matchAll(/(?:^|[,; ])([\w-]+)="?([^,;" =][^,;" ]*)/g)] : [];
  const isSecretParameter = (name: string): boolean =>
    /^(?:response|v\d+|sha\d+|s)$/.test(name) || isCredentialHint(hintOf(name));
  return [rest, ...parameters.flatMap(([, name = '', text = '']) => (isSecretParameter(name) ? text : []))];
}

function readField(request: Request, name: string, value: string, carrier: Carrier): void {
  if (value.length > MAX_VALUE_LENGTH) return;
  if (carrier === 'header' && name.toLowerCase() === 'cookie') return readPairs(request, value.split(/; */), 'cookie');
  if (carrier === 'body' || carrier === 'query') request.noteField(name, value);
  if (!isCredential(name, value, carrier)) return;
  // A name comes from outside too, and could be anything.
  const description = `the ${/^[a-z_][a-z_.-]{0,36}\d{0,3}$/i.test(name) ? name : 'credential'} ${CARRIER_NOUNS[carrier]}`;
  request.present(value, description);
  if (carrier === 'header') for (const part of partsOf(value, request)) request.present(part, description);
}

function readPairs(request: Request, pairs: string[], carrier: Carrier): void {
  for (const pair of pairs.slice(0, MAX_FIELDS)) {
    const split = pair.indexOf('=');
    if (split > 0) readField(request, unescaped(pair.slice(0, split)), unescaped(pair.slice(split + 1)), carrier);
  }
}

export function readFields(request: Request, fields: unknown, carrier: Carrier, depth = 0, listName?: string): void {
  const entries = isPlainArray(fields)
    ? elementsOf(fields, MAX_FIELDS).map((element): [string, unknown] => [listName ?? '', element])
    : entriesOf(fields).slice(0, MAX_FIELDS);
  for (const [name, value] of entries) {
    if (typeof value === 'string') readField(request, name, value, carrier);
    else if (isObject(value) && depth < MAX_DEPTH && !ArrayBuffer.isView(value))
      readFields(request, value, carrier, depth + 1, name);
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
