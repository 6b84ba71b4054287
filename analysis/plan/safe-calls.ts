/** Calls that check a secret safely, as far as their names show. */
import type { CallExpression, Node } from 'oxc-parser';
import { nameOf, objectNameOf } from '../parse/syntax.js';

const CONSTANT_TIME = /^_*(?:(?:timingSafe|constantTime|safe|secure)_?(?:string|hash)?(?:eq|comp|cmp)|tsscmp$|scmp$)/i;
const PASSWORD_LIBRARY = /^_?(?:bcrypt|argon2?)/i;

export function isConstantTimeName(name: string): boolean {
  return CONSTANT_TIME.test(name);
}

/** The searches that `eqtrace fix` writes. */
export function isSafeSearch(name: string): boolean {
  return /^safe(?:StartsWith|EndsWith|Includes|(?:Last)?IndexOf)$/.test(name);
}

function checksPassword({ callee }: CallExpression, names: RegExp): boolean {
  return PASSWORD_LIBRARY.test(objectNameOf(callee) ?? '') && names.test(nameOf(callee) ?? '');
}

/** Its result is a promise. */
export function isAsyncVerifier(call: CallExpression): boolean {
  const isWebCrypto = objectNameOf(call.callee) === 'subtle' && nameOf(call.callee) === 'verify';
  return isWebCrypto || (checksPassword(call, /^(?:compare|verify)$/) && !call.arguments.slice(2).some(isCallback));
}

function isCallback(argument: Node): boolean {
  return argument.type !== 'ObjectExpression';
}

/** WebCrypto's `verify` is left out, because it mostly checks a signature with a public key. */
export function isSafeCall(call: CallExpression): boolean {
  return isConstantTimeName(nameOf(call.callee) ?? '') || checksPassword(call, /^(?:compare|compareSync|verify)$/);
}
