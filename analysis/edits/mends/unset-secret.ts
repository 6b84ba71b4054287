/** A check that passes `undefined`, or `Bearer undefined`, while its secret is unset. */
import type { Node } from 'oxc-parser';
import { isFromEnvironment, stringValueOf, unwrap } from '../../parse/syntax.js';
import { callPartsOf, type SourceTree } from '../text/source-tree.js';
import { conversionOf, valueKindOf } from '../text/value-kinds.js';
import { soleValueOf, variableOf } from '../text/variables.js';
import { CAVEATS } from './caveats.js';
import { type Advice, type Edit, type EditTarget, isCondition, negationOf, secretSideOf, withOperand } from './edit.js';
import { isEqualityTest } from './operator.js';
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

/** Puts the test of the setting in front of a check, or of the edit that the check gets for another reason. */
function guarded(tree: SourceTree, setting: Node, inner: Edit): Edit | undefined {
  if (!inner.trueMeans || tree.consumerOf(inner.node)?.type === 'MemberExpression') return undefined;
  const negation = inner.trueMeans === 'match' ? negationOf(tree, inner.node) : undefined;
  const refuses = inner.trueMeans === 'mismatch' || negation !== undefined;
  const node = negation ?? inner.node;
  const guard = `${refuses ? '!' : '!!'}${tree.textOf(setting)}`;
  return {
    node,
    calls: inner.calls,
    splices: (name) => withOperand(tree, node, guard, refuses ? '||' : '&&', inner.splices(name)),
    caveats: [...inner.caveats, CAVEATS.unsetSecret],
  };
}

export function requireSecret(tree: SourceTree, check: Node, target: EditTarget, inner?: Edit): Edit | Advice {
  const secret = secretSideOf(tree, comparedSides(check), target);
  const setting = secret && settingIn(tree, secret, check);
  const trueMeans = /equal$/i.test(callPartsOf(check)?.name ?? '') ? 'match' : undefined;
  const edit = setting && guarded(tree, setting, inner ?? { node: check, trueMeans, splices: () => [], caveats: [] });
  return edit ?? { advice: 'Refuse every request while the secret is unset, before this check, or stop at start-up.' };
}

/** Whether the file anywhere asks if a value is there. */
function isEverTested(tree: SourceTree, spellings: string[]): boolean {
  const reads = tree.nodes.filter(
    (node) => /^(?:Identifier|MemberExpression)$/.test(node.type) && spellings.includes(tree.textOf(node)),
  );
  return reads.some((read) => {
    const consumer = tree.consumerOf(read);
    return (
      isCondition(tree, read) || isEqualityTest(consumer) || /^(?:Logical|Unary)Expression$/.test(consumer?.type ?? '')
    );
  });
}

/** The variable in `Bearer ${process.env.TOKEN}`, unless the file tests it. */
function untestedVariableIn(tree: SourceTree, side: Node, check: Node): Node | undefined {
  const text = soleValueOf(tree, side) ?? unwrap(side);
  const [part, other] = joinedIn(text);
  if (!part || other || part === text || !readsSameAt(tree, part, check)) return undefined;
  const value = soleValueOf(tree, part) ?? part;
  return isFromEnvironment(value) && !isEverTested(tree, [tree.textOf(part), tree.textOf(value)]) ? part : undefined;
}

/** `safeEqual` refuses an unset secret by itself, but not once that has become the text "Bearer undefined". */
export function refusingUnsetText(tree: SourceTree, check: Node, edit: Edit): Edit {
  const [setting] = comparedSides(check).flatMap((side) => untestedVariableIn(tree, side, check) ?? []);
  return (setting && guarded(tree, setting, edit)) ?? edit;
}
