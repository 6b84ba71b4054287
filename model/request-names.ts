/** What the name of a header, cookie or field says about its value. */
import { hintOf, isCredentialHint, isKeyName } from './names.js';

export type Carrier = 'header' | 'cookie' | 'query' | 'path' | 'body';

/** How a credential arrived. */
export interface Presentation {
  /** Such as "the x-api-key header". */
  description: string;
  /** In a field for a password that a person chose. */
  isPassword: boolean;
}

export interface Naming {
  isCredential: boolean;
  /** Some names say too little by themselves: a `code` can be a country's, and a `session` cookie can be plain data. */
  isVague: boolean;
  isCookie: boolean;
  presentations: Record<Carrier, Presentation>;
}

const MAX_NAMINGS = 1000;
const AUTH_NAME = /(?:^|[-_.])(?:auth|authorization|authentication)$/i;
/** In a request this is the proof itself. In code it is mostly a stored digest, so `hintOf` leaves it out. */
const PROOF_NAME = /(?:verif[a-z]*|secure|security|secret|auth)[-_]?hash$/i;
const VAGUE_NAME = /^(?:code|key|reset|verify|verification|magic)$/;
const SESSION_NAME = /(?:^|[-_.])(?:session(?:_?id)?|sid|sess)$/i;
const PASSWORD_NAME = /(?:pass(?:word|wd|phrase)?|pwd)$/i;
const CARRIERS: Record<Carrier, string> = {
  header: 'header',
  cookie: 'cookie',
  query: 'query parameter',
  path: 'path parameter',
  body: 'field',
};

const namings = new Map<string, Naming | null>();

/** As `x-depot-maintenance-key`, but not `x-idempotency-key`. */
function isOwnKeyHeader(name: string): boolean {
  return /^x-.+-key$/i.test(name) && isKeyName(name, true);
}

function classify(name: string): Naming | null {
  const isCredential =
    isCredentialHint(hintOf(name)) || AUTH_NAME.test(name) || PROOF_NAME.test(name) || isOwnKeyHeader(name);
  const isVague = VAGUE_NAME.test(name) || SESSION_NAME.test(name);
  const isCookie = name.toLowerCase() === 'cookie';
  if (!isCredential && !isVague && !isCookie) return null;
  const presentations = Object.fromEntries(
    (Object.keys(CARRIERS) as Carrier[]).map((carrier) => [
      carrier,
      { description: describeCarrier(name, carrier), isPassword: carrier === 'body' && PASSWORD_NAME.test(name) },
    ]),
  ) as Naming['presentations'];
  return { isCredential, isVague, isCookie, presentations };
}

export function describeCarrier(name: string, carrier: Carrier): string {
  // A name comes from outside too, and could be anything.
  return `the ${/^[a-z_][a-z_.-]{0,36}\d{0,3}$/i.test(name) ? name : 'credential'} ${CARRIERS[carrier]}`;
}

/** Null for an ordinary name. */
export function namingOf(name: string): Naming | null {
  let naming = namings.get(name);
  if (naming === undefined) {
    if (namings.size >= MAX_NAMINGS) namings.clear();
    namings.set(name, (naming = classify(name)));
  }
  return naming;
}
