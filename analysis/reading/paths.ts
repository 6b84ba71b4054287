/** What a chain of fields such as `req.headers.authorization` or `this.config.apiKey` reads from. */
import { strengthOf, suggestsSecret } from '../../model/name-strength.js';
import type { Read } from '../../model/reading.js';
import { type Carrier, describeCarrier, namingOf } from '../../model/request-names.js';
import { looksLikeKey } from '../../model/values.js';

export type Whence = Pick<Read, 'from' | 'description' | 'cookie' | 'derived'>;

const REQUEST = /^_?(?:req|request|ctx|context|c|event|incoming|socket|handshake|getRequest)$|[a-z]Req(?:uest)?$/i;
const RESPONSE = /^_?(?:res|resp|reply|fetch|axios|got)$|response$/i;
/** These say "request" wherever they stand. */
const SURE_PARTS: [RegExp, Carrier][] = [
  [/^(?:get)?(?:request)?headers?$|[a-z]Headers$/i, 'header'],
  [/^(?:get|signed|parse)?cookies?$|^cookieStore$/i, 'cookie'],
  [/^(?:URL)?searchParams$|^query(?:String)?Param(?:eter)?s$|^getQuery$/i, 'query'],
  [/^handshake$|^read(?:Validated)?Body$|^formData$/, 'body'],
];
/** These do in a request, or as the name of a parameter. */
const PARTS: [RegExp, Carrier][] = [
  [/^query$/i, 'query'],
  [/^(?:body|payload|input|message|msg|credentials)$|dto$/i, 'body'],
];
const KEPT_BY_SERVER = /^(?:session|locals|state|user|account|client|store|cache|db|app|server)$/i;
const SETTINGS = /(?:config(?:uration)?|settings?|options?|opts|^conf|^cfg)(?:Service|Manager)?$|^(?:secrets|nconf)$/i;
const ENVIRONMENT = /^(?:env|ENV|environment|getEnv)$|[a-z]Env$/;

function carrierIn(parts: [RegExp, Carrier][], name: string): Carrier | undefined {
  return parts.find(([pattern]) => pattern.test(name))?.[1];
}

/** For a name that the code declares. */
export function shownName(name: string | undefined): string {
  return name !== undefined && /^[#$a-z_][\w.]{0,48}$/i.test(name) && !looksLikeKey(name) ? ` ${name}` : '';
}

/** A property's name can itself be a secret, so it is repeated only if it says what kind of secret it holds. */
export function shown(name: string | undefined): string {
  return name !== undefined && suggestsSecret(strengthOf(name)) ? shownName(name) : '';
}

export function settingNamed(name: string | undefined): Whence {
  return { from: 'setting', description: shown(name) ? `the setting${shown(name)}` : 'a setting' };
}

export function isRequestName(name: string): boolean {
  return REQUEST.test(name);
}

export function fromRequest(name: string | undefined, carrier: Carrier | undefined): Whence {
  const isNamed =
    name !== undefined &&
    !carrierIn([...SURE_PARTS, ...PARTS], name) &&
    (namingOf(name) !== null || suggestsSecret(strengthOf(name)));
  const description = isNamed ? describeCarrier(name, carrier ?? 'body') : 'the request';
  return { from: 'request', description, ...(carrier === 'cookie' && { cookie: true }) };
}

/** `isGiven` says that the chain starts at a parameter. Gives nothing if the names do not tell. */
export function whenceOf(path: string[], isGiven: boolean): Whence | undefined {
  const name = path.at(-1);
  const holders = path.slice(0, -1);
  if (holders.some((each) => ENVIRONMENT.test(each)))
    return { from: 'environment', description: `the environment variable${shownName(name)}` };
  if (holders.some((each) => RESPONSE.test(each))) return { from: 'stored', description: 'a part of a response' };

  const request = holders.findLastIndex((each) => REQUEST.test(each));
  const sure = path.findLastIndex((each) => carrierIn(SURE_PARTS, each));
  const isSetting = holders.some((each, index) => SETTINGS.test(each) && index > sure);
  if (sure >= 0 && !isSetting && (sure < holders.length || request >= 0))
    return fromRequest(name, carrierIn(SURE_PARTS, path[sure] as string));
  const inside = request >= 0 ? path.slice(request + 1) : isGiven ? holders.slice(0, 1) : [];
  const part = inside[0] === 'params' && request >= 0 ? 'path' : carrierIn(PARTS, inside[0] ?? '');
  if (part) return fromRequest(name, inside.map((each) => carrierIn(PARTS, each)).findLast(Boolean) ?? part);
  // As in `ctx.get('x-api-key')`.
  if (request >= 0 && inside.length === 1 && /-|^authorization$/i.test(name ?? '')) return fromRequest(name, 'header');
  if (isSetting) return settingNamed(name);
  if (holders.some((each) => KEPT_BY_SERVER.test(each))) return storedAs(name);
  return request >= 0 && /^(?:url|originalUrl|rawBody)$/.test(name ?? '')
    ? fromRequest(undefined, undefined)
    : undefined;
}

export function storedAs(name: string | undefined): Whence {
  return { from: 'stored', description: shown(name) ? `the stored${shown(name)}` : 'a stored value' };
}
