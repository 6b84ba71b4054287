/** MACs, derived keys and digests that are computed in plain JavaScript, where node:crypto never sees them. */
import type { CallExpression, Node } from 'oxc-parser';
import type { Origin } from '../../model/origins.js';
import { namesOf } from '../parse/function-names.js';
import { argumentsOf, canShortCircuit, nameOf, objectNameOf, objectOf, unwrap } from '../parse/syntax.js';
import type { Construct, Draft } from './draft.js';
import { probeReturns } from './returns.js';
import type { Scope } from './scope.js';

const HMAC = /^(?:get|hex_|b64_)?hmac_?(?:(?:sha|md|ripemd)_?\d*)?$/i;
const OTHER_MAC = /^(?:aes_?)?cmac$|^kmac\d*$|^poly1305$/i;
const KDF = /^(pbkdf2|scrypt|hkdf|argon2(?:id|i|d))(?:_?a?sync)?$/i;
const DIGEST = /^(?:hex_)?(?:md5|sha(?:1|224|256|384|512))(?:hex)?$/i;
const FORMAT = /^(?:hex|base64|array|digest|arrayBuffer)$/;
const FREQUENT_CALLS = new Set(['digest', 'randomBytes', 'randomUUID', 'getRandomValues']);
const FINISHER = /^(?:finalize|final|finish|digest|getMac|getHMAC)$/;

/** RFC 2104's inner and outer pad, as a byte and as a word. Some code goes from one to the other with 0x6a. */
const PADS = new Map<unknown, number>([
  [0x36, 1],
  [0x36363636, 1],
  [0x5c, 2],
  [0x5c5c5c5c, 2],
  [0x6a, 2],
  [0x6a6a6a6a, 2],
]);
const BOTH_PADS = 3;
/** A class finishes its HMAC in a method that follows the one with the pads, and not far behind. */
const FINISHER_REACH = 3000;

const lastPadded = new WeakMap<Scope, number>();

/** The probe checks that the result has the shape of a digest, so a name alone makes no secret. */
function originOf(name: string): { origin: Origin; description: string } | undefined {
  if (HMAC.test(name)) return { origin: 'hmac', description: 'an HMAC' };
  if (OTHER_MAC.test(name)) return { origin: 'hmac', description: 'a MAC' };
  const kdf = KDF.exec(name)?.[1];
  if (kdf) return { origin: 'kdf', description: `a key derived with ${/2$|f$/i.test(kdf) ? kdf.toUpperCase() : kdf}` };
  return DIGEST.test(name) ? { origin: 'digest', description: 'a digest' } : undefined;
}

/** The algorithm is named last in `md5(text)`, and before that in `md5.hex(text)` and `new Cmac(key).sign(text)`. */
function algorithmOf({ callee }: CallExpression, name: string): string {
  const receiver = objectOf(callee);
  const className = receiver?.type === 'NewExpression' ? nameOf(receiver.callee) : undefined;
  if (className !== undefined && OTHER_MAC.test(className)) return className;
  return FORMAT.test(name) ? (objectNameOf(callee) ?? '') : name;
}

/** Tells the agent where the call is, which it would otherwise have to take from the stack. */
function announceCall(call: CallExpression, name: string, draft: Draft): void {
  const receiver = objectOf(call.callee);
  // An imported function that makes random values has no receiver to wrap.
  const isBare = call.callee.type === 'Identifier' && name !== 'digest' && draft.isPlainValue(call);
  if (receiver ? canShortCircuit(receiver) : !isBare) return;
  const site = draft.addSite({ kind: 'call', start: unwrap(call.callee).end - name.length, name });
  if (receiver) draft.wrap(receiver, '$.calling(', ',#)', site);
  else draft.wrap(call, '$.latter($.calling(0,#),', ')', site);
}

function probeCall(call: CallExpression, draft: Draft): void {
  const name = nameOf(call.callee) ?? '';
  if (FREQUENT_CALLS.has(name)) announceCall(call, name, draft);
  const source = originOf(algorithmOf(call, name));
  if (!source || !draft.isPlainValue(call)) return;
  const [input] = argumentsOf(call);
  if (source.origin === 'digest' && !input) return;
  draft.wrap(call, '$.origin(', ',#)', draft.addSite({ kind: 'origin', start: call.start, ...source }));
  if (source.origin === 'digest' && input) draft.wrap(input, '$.hashing(', ')');
}

function notePads(operands: Node[], { scope }: Draft): void {
  for (const operand of operands) if (operand.type === 'Literal') scope.pads |= PADS.get(operand.value) ?? 0;
}

export const libraryCrypto: Construct = {
  CallExpression: probeCall,

  BinaryExpression({ operator, left, right }, draft) {
    if (operator === '^') notePads([left, right], draft);
  },

  AssignmentExpression({ operator, right }, draft) {
    if (operator === '^=') notePads([right], draft);
  },

  /** Finds an HMAC by its pads, which survive bundling and minifying. */
  functionEnd(node, draft) {
    const { parent, pads } = draft.scope;
    if (!parent) return;
    if (pads === BOTH_PADS) lastPadded.set(parent, node.end);
    const distance = node.start - (lastPadded.get(parent) ?? -Infinity);
    if (distance > FINISHER_REACH) return;
    const names = namesOf(node, draft.ancestors);
    const isFinisher = distance >= 0 && names.some((name) => FINISHER.test(name));
    if (isFinisher) lastPadded.delete(parent);
    if (isFinisher || (pads === BOTH_PADS && !names.includes('constructor'))) {
      probeReturns(draft, node, { origin: 'hmac', description: 'an HMAC' });
    }
  },
};
