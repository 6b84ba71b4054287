/** Takes apart what a request carries. A client sends the same credentials each time, so the results are kept. */
import { hintOf, isCredentialHint } from '../../model/names.js';
import { decode, encode } from '../host/bytes.js';
import { decodedBytes } from '../memory/index/spellings.js';
import { FEW_SLOTS, TextMemo } from '../memory/index/text-memo.js';

export interface Pair {
  name: string;
  value: string;
}

interface HeaderParts {
  /** What may be checked one by one, in each spelling. The scheme and the user name are not among them. */
  texts: string[];
  fields: Pair[];
}

function unescaped(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

function toPairs(items: string[]): Pair[] {
  const pairs: Pair[] = [];
  for (const item of items) {
    const split = item.indexOf('=');
    if (split > 0) pairs.push({ name: unescaped(item.slice(0, split)), value: unescaped(item.slice(split + 1)) });
  }
  return pairs;
}

export function parseForm(text: string): Pair[] {
  return toPairs(text.replaceAll('+', ' ').split('&'));
}

function spell(values: string[]): string[] {
  const texts = new Set<string>();
  for (const value of values)
    texts
      .add(value)
      .add(value.toLowerCase())
      .add(decodedBytes(value) ?? value);
  texts.delete('');
  return [...texts];
}

function isSecretParameter(name: string): boolean {
  return /^(?:response|v\d+|sha\d+|s)$/.test(name) || isCredentialHint(hintOf(name));
}

function parseHeader(value: string): HeaderParts {
  const start = /^([A-Za-z][\w-]*) +(?=\S)/.exec(value);
  const rest = start ? value.slice(start[0].length) : value;
  if (start?.[1]?.toLowerCase() === 'basic') {
    const pair = encode(decode(rest, 'base64'), 'utf8');
    const [user, password] = [pair.slice(0, pair.indexOf(':')), pair.slice(pair.indexOf(':') + 1)];
    const fields = [
      { name: 'user', value: user },
      { name: 'password', value: password },
    ];
    // Some services take the key as the user name.
    return { texts: spell([value, rest, pair, password || user]), fields };
  }
  const parameters = rest.includes('=') ? [...rest.matchAll(/(?:^|[,; ])([\w-]+)="?([^,;" =][^,;" ]*)/g)] : [];
  const secrets = parameters.flatMap(([, name = '', text = '']) => (isSecretParameter(name) ? text : []));
  // OAuth 1 percent-encodes its parameters.
  return { texts: spell([value, rest, ...secrets, ...secrets.map(unescaped)]), fields: [] };
}

export const queries = new TextMemo(parseForm, FEW_SLOTS);
export const cookies = new TextMemo((header) => toPairs(header.split(/; */)), FEW_SLOTS);
export const headerParts = new TextMemo(parseHeader, FEW_SLOTS);
export const spellings = new TextMemo((value) => spell([value]), FEW_SLOTS);
