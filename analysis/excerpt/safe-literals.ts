/** The literals that are known to be no secret, by what they say and where they stand. Any other is masked. */
import { isMadeOfWords, isWordy } from './prose.js';

/** How much of the code before a literal these tests need. */
export const LEAD = 60;

const TECHNICAL =
  /^(?:\s*[^a-z\d\x80-\uffff]{0,3}\s*|(?:sha-?\d{1,3}|md5|v\d)=?|hmac|[hre]s\d{3}|hex|base64(?:url)?|utf-?(?:8|16le)|latin1|binary|ascii|string|object|function|undefined|use strict|bearer ?|basic ?|get|post|put|patch|delete|data|end|error|authorization|content-type)$/i;
const HEADER_NAME = /^x(?:-[a-z]+)+(?:-256)?$/i;
const NAME = /^[\w@./:-]{1,80}$/;
const BEFORE_MODULE = /(?:\b(?:require|import)\(|\b(?:from|import))\s*$/;
/** What holds settings or the parts of a request. In any other table, a key may be the secret itself. */
const HOLDER =
  /(?:\w*(?:[cC]onf(?:ig(?:uration|Service)?)?|[sS]ettings|[oO]ptions|[hH]eaders|[pP]arams|[cC]ookies|Env)|\b(?:cfg|opts|env|query|body|metadata|form|formData|req|request|res|ctx|context|c|app))(?:\(\))?!?/;
const BEFORE_NAME = new RegExp(
  `(?:${HOLDER.source}(?:(?:\\?\\.)?\\[|\\??\\.(?:get(?:OrThrow|All|String)?|has|set|query|param)(?:<[^<>]*>)?\\()|` +
    `(?:\\b(?:get|set)?(?:Request)?[hH]eader|@(?:Headers|Query|Param|Body)|\\.(?:on|once))\\(|\\b(?:getCookie|getHeader)\\(\\w+,)\\s*$`,
);
const BEFORE_ROUTE = /\.(?:get|post|put|patch|delete|all|use|route)\(\s*$/;
/** Elsewhere, a few words in quotes can be a passphrase. */
const BEFORE_MESSAGE =
  /(?:(?:Error|Exception|\b(?:send|end|log|info|warn|error|debug|fail|reject))\((?:\d+,)?|\b(?:message|error):)\s*$/;
const MARKUP = /<\/?\w+>|\]\]>|^::/;

export function isTechnical(text: string): boolean {
  return TECHNICAL.test(text);
}

/** The name of a module, setting, header, event or route. A `common` one says nothing, even if it is a secret too. */
export function nameIn(text: string, lead: string, isCompared: boolean): 'common' | 'other' | undefined {
  if (!NAME.test(text)) return undefined;
  if (BEFORE_NAME.test(lead) || BEFORE_MODULE.test(lead)) {
    if (isMadeOfWords(text) && isWordy(text)) return 'common';
    return isWordy(text) || (BEFORE_MODULE.test(lead) && !text.includes('//')) ? 'other' : undefined;
  }
  const isRoute = text.startsWith('/') && BEFORE_ROUTE.test(lead);
  return (isRoute || (HEADER_NAME.test(text) && !isCompared)) && isMadeOfWords(text) ? 'other' : undefined;
}

export function isMessage(text: string, lead: string): boolean {
  return (BEFORE_MESSAGE.test(lead) || MARKUP.test(text)) && !text.includes('\n');
}
