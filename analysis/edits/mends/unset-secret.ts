/** A check that passes `undefined`, or `Bearer undefined`, while its secret is unset. */
import type { Node } from 'oxc-parser';
import { stringValueOf, unwrap } from '../../parse/syntax.js';
import { callPartsOf, type SourceTree } from '../text/source-tree.js';
import { conversionOf, isFromEnvironment, valueKindOf } from '../text/value-kinds.js';
import { soleValueOf, variableOf } from '../text/variables.js';
import { CAVEATS } from './caveats.js';
import { type Advice, type Edit, type EditTarget, negationOf, secretSideOf, withOperand } from './edit.js';
import { comparedSides, readsSameAt } from './other-value.js';

const KEEPS_RECEIVER = /^(?:trim|toString|to(?:Lower|Upper)Case)$/;

/** The parts of a text that are not written out. */
function joinedIn(node: Node): Node[] {
  if (node.type === 'TemplateLiteral') return node.expressions.map(unwrap);
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return node.type === 'Literal' ? [] : [node];
  return [node.left, node.right].map(unwrap).flatMap(joinedIn);
}

/** The expression that is empty when the secret is unset. */
function settingIn(tree: SourceTree, wrapped: Node, check: Node, isInText = false): Node | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'TemplateLiteral' || (node.type === 'BinaryExpression' && node.operator === '+')) {
    const parts = joinedIn(node);
    const [only, other] = parts.length > 1 ? parts.filter(isFromEnvironment) : parts;
    return only && !other ? settingIn(tree, only, check, true) : undefined;
  }
  if (node.type === 'LogicalExpression') {
    return node.operator !== '&&' && stringValueOf(node.right) === ''
      ? settingIn(tree, node.left, check, true)
      : undefined;
  }
  const call = callPartsOf(node);
  if (call) {
    const converted = call.name === 'String' ? call.given[0] : conversionOf(tree, node)?.text;
    const inner = converted ?? (KEEPS_RECEIVER.test(call.name) ? call.receiver : undefined);
    if (inner) return settingIn(tree, inner, check, true);
    const isLookUp = call.name === 'get' && call.receiver && call.given.every(({ type }) => type === 'Literal');
    return isLookUp && readsSameAt(tree, call.receiver as Node, check) ? node : undefined;
  }
  if (!readsSameAt(tree, node, check)) return undefined;
  const value = soleValueOf(tree, node);
  // A caller may already have made "Bearer undefined" of a parameter.
  if (!value) return variableOf(tree, node)?.isParameter && !isInText ? undefined : node;
  const isRebuilt = valueKindOf(tree, value) !== undefined || conversionOf(tree, value) !== undefined;
  return isRebuilt ? settingIn(tree, value, check, isInText) : node;
}

/** `inner` is the edit that the same comparison gets for another reason. */
export function requireSecret(tree: SourceTree, check: Node, target: EditTarget, inner?: Edit): Edit | Advice {
  const sides = comparedSides(check);
  const secret = secretSideOf(tree, sides, target);
  const setting = secret && settingIn(tree, secret, check);
  const isVerdict = inner ? inner.trueMeans : /equal$/i.test(callPartsOf(check)?.name ?? '') && 'match';
  const consumer = tree.consumerOf(inner?.node ?? check)?.type;
  if (!setting || !isVerdict || consumer === 'MemberExpression') {
    return { advice: 'Refuse every request while the secret is unset, before this check, or stop at start-up.' };
  }
  const compared = inner?.node ?? check;
  const negation = isVerdict === 'match' ? negationOf(tree, compared) : undefined;
  const refuses = isVerdict === 'mismatch' || negation !== undefined;
  const node = negation ?? compared;
  const guard = `${refuses ? '!' : '!!'}${tree.textOf(setting)}`;
  return {
    node,
    calls: inner?.calls,
    splices: (name) => withOperand(tree, node, guard, refuses ? '||' : '&&', inner?.splices(name) ?? []),
    caveats: [...(inner?.caveats ?? []).filter((caveat) => caveat !== CAVEATS.unsetInText), CAVEATS.unsetSecret],
  };
}
