/** Calls that check a secret safely, as far as their names show. */
import type { CallExpression } from 'oxc-parser';
import { nameOf, objectNameOf } from '../parse/syntax.js';

const CONSTANT_TIME = /^_*(?:(?:timingSafe|constantTime|safe|secure)_?(?:string|hash)?(?:eq|comp|cmp)|tsscmp$|scmp$)/i;
const PASSWORD_LIBRARY = /^_?(?:bcrypt|argon2?)/i;

export function isConstantTimeName(name: string): boolean {
  return CONSTANT_TIME.test(name);
}

export function isAsyncVerifier({ callee }: CallExpression): boolean {
  const [name, owner = ''] = [nameOf(callee), objectNameOf(callee)];
  return PASSWORD_LIBRARY.test(owner) ? name === 'compare' || name === 'verify' : false;
}

export function isSafeCall(call: CallExpression): boolean {
  const name = nameOf(call.callee) ?? '';
  const isSync = name === 'compareSync' && PASSWORD_LIBRARY.test(objectNameOf(call.callee) ?? '');
  return isConstantTimeName(name) || isSync || isAsyncVerifier(call);
}
