/** Calls that make a MAC, a derived key, a digest or a random value. */
import type { Node } from 'oxc-parser';
import { isKeyName } from '../../model/names.js';
import type { Read } from '../../model/reading.js';
import { argumentsOf, nameOf, objectNameOf, objectOf } from '../parse/syntax.js';
import type { Context, End, Follow } from './trail.js';

interface Computation extends Pick<Read, 'from' | 'description'> {
  /** What went into it, apart from a MAC's key. */
  inputs?: End[];
}

const MAC = /hmac(?!key|secret|header)|^createMac$/i;
const DERIVATION = /pbkdf2|scrypt|hkdf|^argon2|^deriveBits$|^crypt$/i;
const ONE_TIME_CODE = /^(?:generate)?[th]otp$/i;
const DIGEST = /^(?:create)?hash$|^(?:md5|sha-?\d+|keccak\d*|blake\w+)(?:hex|sum|hash|sync)?$|^digest$/i;
const RANDOM =
  /^(?:random(?:Bytes|UUID|Int|String)\w*|getRandomValues|nanoid|uuid(?:v4)?|v4|cuid|uid|cryptoRandomString)$/i;
const FINISHES = /^(?:digest|final|finalize|read|hex|getHMAC|update|sign)$/;
const MAX_DEPTH = 4;

/** What goes into a hash that is kept in a variable, by calls apart from the one that finishes it. */
function fedTo(hash: Node, { scope }: Context): Node[] {
  const name = nameOf(hash);
  return scope.bindings.calls
    .filter(({ callee }) => name !== undefined && nameOf(callee) === 'update' && objectNameOf(callee) === name)
    .flatMap((call) => argumentsOf(call).slice(0, 1));
}

function isKey(end: End): boolean {
  const isSetting = end.isOwnField === true || end.fields.length > 0;
  return end.names.some((name) => isKeyName(name, isSetting) && !/^(?:api|access|license)_?key$/i.test(name));
}

/** The digest of one value is how a token is rightly stored. With a key and other input, it serves as a MAC. */
function digestOf(inputs: End[][]): Computation {
  const pieces = inputs
    .map((ends) => ends.filter(({ node }) => node.type !== 'Literal'))
    .filter((ends) => ends.length > 0);
  const varying = pieces.flat();
  const isMixed = pieces.length > 1 || varying.some(({ isJoined }) => isJoined);
  const isKeyed = isMixed && varying.some(isKey) && varying.some((end) => !isKey(end));
  return isKeyed
    ? { from: 'computed', description: 'a digest that mixes a secret with other input', inputs: varying }
    : { from: 'digest', description: 'a digest' };
}

export function computationAt(
  { node, context }: End,
  follow: Follow,
  inputs: End[][] = [],
  depth = 0,
): Computation | undefined {
  if ((node.type !== 'CallExpression' && node.type !== 'NewExpression') || depth > MAX_DEPTH) return undefined;
  const [name, object, given] = [nameOf(node.callee) ?? '', objectOf(node.callee), argumentsOf(node)];
  const owner = (object && nameOf(object)) ?? '';
  const read = (nodes: Node[]): End[][] => [...inputs, ...nodes.map((each) => follow(each, context))];

  if (MAC.test(name) || (/^subtle$|hmac/i.test(owner) && name === 'sign'))
    return { from: 'computed', description: 'an HMAC', inputs: (inputs.length > 0 ? inputs : read(given)).flat() };
  if (DERIVATION.test(name)) return { from: 'computed', description: 'a derived key' };
  if (ONE_TIME_CODE.test(name) || (name === 'generate' && /^(?:[th]otp|authenticator)$/i.test(owner)))
    return { from: 'computed', description: 'a one-time code' };
  if (RANDOM.test(name)) return { from: 'random', description: 'a random value' };
  if (object && owner !== 'subtle' && FINISHES.test(name)) {
    const fed = read([...(name === 'update' ? given.slice(0, 1) : []), ...fedTo(object, context)]);
    for (const end of follow(object, context)) {
      const computation = computationAt(end, follow, fed, depth + 1);
      if (computation) return computation;
    }
    return name === 'digest' && given.length < 2 ? digestOf(fed) : undefined;
  }
  if (!DIGEST.test(name)) return undefined;
  return /^(?:bcrypt|argon)/i.test(owner) ? { from: 'digest', description: 'a password hash' } : digestOf(read(given));
}
