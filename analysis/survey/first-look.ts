/** What a file's bare text shows. Building and walking a syntax tree costs twenty times as much, and most files need none. */
import { strengthOf, suggestsSecret } from '../../model/name-strength.js';
import type { Range } from '../parse/source.js';
import { isSafeSearch } from '../plan/safe-calls.js';

export interface FirstLook {
  /** It has a comparison that could be a check. */
  mayCompare: boolean;
  /** Where it may hand a secret to a helper that compares: the offsets of the functions' names. */
  helperCalls: Range[];
}

const OF_SECRETS =
  /token|secret|pass(?:w|phrase|code|\b)|pwd|auth|sig(?:n(?!al|ed\b|ment)|\b)|hmac|\bmac\b|otp|csrf|xsrf|crypt|digest|hash|credential|bearer|jwt|\bpin\b|verif|[a-z]-key|_KEY|api_?key|(?:master|admin|access|license|shared)_?key|expected/i;
const OF_REQUESTS = /headers|cookies|\bquery\b|\bbody\b|searchParams|mismatch/i;
const SAFE_CHECK =
  /(?:timing|constant|safe|secure)_?(?:safe|time|string|hash|eq|comp|cmp)|scmp\(|bcrypt|argon|\|=[^;\n]*\^/i;
const COMPARISON =
  /[!=]==?|\.(?:includes|indexOf|lastIndexOf|startsWith|endsWith|equals|compare|localeCompare|is)\(|[eE]qual\(|\bswitch\b| \^ /g;
const NOT_TEXT =
  /^\s*(?:null\b|undefined\b|true\b|false\b|void |-?\d|[A-Z][a-z]\w*(?:Type|Kind|Status|State|Mode|Role|Level|Flags|Code)s?\.[A-Z])/;
const LITERAL = /^\s*(?:['"]|`[^$]*`)/;
const MAY_COMPARE =
  /equal|eq$|compar|cmp|match|same|verif|valid|check|auth|allow|correct|^is|^has|^assert|^ensure|^require./i;
const CALL = /[\w$#]{2,}(?=\()/g;
const REACH = 100;

export function isNamedLikeHelper(name: string): boolean {
  return MAY_COMPARE.test(name);
}

/** It lets through all that the plan takes for a candidate, but for a literal that is held against an alias. */
function mayBeCheck(before: string, after: string): boolean {
  if (NOT_TEXT.test(after)) return false;
  const line = before.slice(before.lastIndexOf('\n', before.length - 2) + 1);
  if (LITERAL.test(after)) return OF_SECRETS.test(line) && !/typeof [\w$.?]+\s*$/.test(line);
  const fields = [/\.([\w$]+)\s*$/.exec(line.slice(-40))?.[1], /^\s*[\w$.?!]*\.([\w$]+)(?![\w$.?([])/.exec(after)?.[1]];
  const names = [
    fields[0] ?? /[\w$]*(?=\s*$)/.exec(line.slice(-40))?.[0],
    fields[1] ?? /^\s*([\w$]+)(?![\w$.?([!])/.exec(after)?.[1],
  ];
  if (names.some((name) => name && (OF_SECRETS.test(name) || suggestsSecret(strengthOf(name))))) return true;
  const strengths = names.map((name) => name && strengthOf(name));
  return (
    !strengths.includes('public') &&
    !(strengths.every((each) => each === 'other') && (fields.every(Boolean) || names[0] === names[1]))
  );
}

function hasComparison(source: string): boolean {
  for (const { index, 0: operator } of source.matchAll(COMPARISON)) {
    const end = index + operator.length;
    if (mayBeCheck(source.slice(Math.max(0, index - REACH), index), source.slice(end, end + REACH))) return true;
  }
  return false;
}

export function firstLookAt(source: string, declaredNames: Set<string>): FirstLook {
  const hasDeclared = [...declaredNames].some((name) => source.includes(name));
  const hasSafeCheck = SAFE_CHECK.test(source);
  if (!hasDeclared && !hasSafeCheck && !OF_SECRETS.test(source) && !OF_REQUESTS.test(source))
    return { mayCompare: false, helperCalls: [] };
  const helperCalls: Range[] = [];
  for (const { index: start, 0: name } of source.matchAll(CALL)) {
    const end = start + name.length;
    if (!MAY_COMPARE.test(name) && !isSafeSearch(name)) continue;
    const given = /^[^;{]*/.exec(source.slice(end, end + 2 * REACH))?.[0] ?? '';
    if (hasDeclared || /^verify/.test(name) || OF_SECRETS.test(given) || given.includes('headers'))
      helperCalls.push({ start, end });
  }
  return { mayCompare: hasDeclared || hasSafeCheck || hasComparison(source), helperCalls };
}
