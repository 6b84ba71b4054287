/** Takes away the padding and cutting that gave the two values of a constant-time check one length. */
import type { Node } from 'oxc-parser';
import {
  containsNode,
  type FunctionNode,
  isFunction,
  isFunctionType,
  nameOf,
  type NodeOf,
  stringValueOf,
  unwrap,
} from '../../parse/syntax.js';
import { asArgument, type CallParts, callPartsOf, encloses, type SourceTree } from '../text/source-tree.js';
import { type Fragment, recompose, removeStatement, type Splice } from '../text/splices.js';
import { conversionOf, isPlainRead } from '../text/value-kinds.js';
import { soleValueOf, usesOf, type Variable, variableOf } from '../text/variables.js';

interface Unpadded {
  /** What takes the place of the expression. Absent if it stays as it is. */
  fragments?: Fragment[];
  /** The edits of the variables behind it. */
  elsewhere: Splice[];
}

const AS_IT_IS: Unpadded = { elsewhere: [] };
const KEEPS_WHOLE = /^(?:digest|get|header|toString|String|trim|to(?:Lower|Upper)Case)$/;

function isBlank(node: Node): boolean {
  const { name, owner, given = [] } = callPartsOf(node) ?? {};
  if (owner === 'Buffer' && name === 'alloc') return given.slice(1).every((fill) => fill.type === 'Literal');
  return node.type === 'NewExpression' && nameOf(node.callee) === 'Uint8Array' && node.arguments.length === 1;
}

function bytesOf(text: Node, encoding?: Node): Fragment[] {
  return ['Buffer.from(', text, ...(encoding ? [', ', encoding] : []), ')'];
}

/** The bytes that a statement puts at the start of the buffer that `use` names. */
function filledBy(tree: SourceTree, use: Node): { statement: Node; fragments: Fragment[] } | undefined {
  const statement = tree.enclosing(use, ({ type }) => type.endsWith('Statement'));
  const call = statement?.type === 'ExpressionStatement' ? callPartsOf(statement.expression) : undefined;
  const [first, ...rest] = call?.given ?? [];
  if (!statement || !call?.receiver || !first) return undefined;
  const encoding = rest.find((node) => stringValueOf(node) !== undefined);
  const [offset] = rest.filter((node) => node !== encoding);
  if (offset && tree.textOf(offset) !== '0') return undefined;
  if (call.name === 'write' && call.receiver === use && rest.length - Number(Boolean(encoding)) <= 2) {
    // A last argument that is no literal could be an encoding.
    return rest.length > 2 && !encoding ? undefined : { statement, fragments: bytesOf(first, encoding) };
  }
  if (rest.length > 1) return undefined;
  if (call.name === 'copy' && first === use) return { statement, fragments: [call.receiver] };
  return call.name === 'set' && call.receiver === use ? { statement, fragments: [first] } : undefined;
}

function isLengthRead(tree: SourceTree, use: Node): boolean {
  const consumer = tree.consumerOf(use);
  return consumer?.type === 'MemberExpression' && /^(?:length|byteLength)$/.test(nameOf(consumer) ?? '');
}

/** The uses of a variable other than this one and the reads of its length. */
function otherUses(tree: SourceTree, node: Node): Node[] {
  return usesOf(tree, variableOf(tree, node) as Variable).filter((use) => use !== node && !isLengthRead(tree, use));
}

/** `const out = Buffer.alloc(64); out.write(text);` becomes one declaration, in the place of the second statement. */
function unpadBuffer(tree: SourceTree, node: Node): (Unpadded & { content: Fragment[] }) | undefined {
  const variable = variableOf(tree, node) as Variable;
  const statement = tree.parentOf(variable.declaration) as NodeOf<'VariableDeclaration'>;
  const [use, ...more] = otherUses(tree, node);
  const fill = use && more.length === 0 ? filledBy(tree, use) : undefined;
  if (!fill || statement.declarations.length > 1 || !tree.siblingsOf(statement).includes(fill.statement))
    return undefined;
  if (usesOf(tree, variable).some((other) => other !== use && other.start < fill.statement.end)) return undefined;
  const ending = tree.textOf(fill.statement).endsWith(';') ? ';' : '';
  const declared = [`${statement.kind} ${tree.textOf(variable.id)} = `, ...fill.fragments, ending];
  return {
    content: fill.fragments,
    elsewhere: [removeStatement(tree, statement), ...recompose(tree, fill.statement, declared)],
  };
}

function unpadVariable(tree: SourceTree, node: Node, isText: boolean): Unpadded | undefined {
  const variable = variableOf(tree, node);
  const value = soleValueOf(tree, node);
  // Bytes that come from elsewhere may have been padded there.
  if (!variable || !value) return variable && isText ? AS_IT_IS : undefined;
  const isShared = tree.enclosing(variable.id, ({ type }) => type.startsWith('Export') || isFunctionType(type));
  if (isBlank(value)) return isShared?.type.startsWith('Export') ? undefined : unpadBuffer(tree, node);
  const inner = unpadded(tree, value, isText);
  if (!inner || (!inner.fragments && inner.elsewhere.length === 0)) return inner;
  if (isShared?.type.startsWith('Export') || otherUses(tree, node).length > 0) return undefined;
  return { elsewhere: [...inner.elsewhere, ...(inner.fragments ? recompose(tree, value, inner.fragments) : [])] };
}

/** What a function gives without its padding, if padding is all that it does. */
function unpaddedResult(tree: SourceTree, { body }: FunctionNode): Fragment[] | undefined {
  const statements = body?.type === 'BlockStatement' ? body.body : [];
  const last = statements.at(-1);
  const result = last?.type === 'ReturnStatement' ? last.argument : body;
  if (!result) return undefined;
  if (statements.length <= 1) return unpadded(tree, result, true)?.fragments;
  const buffer = statements.length === 3 ? soleValueOf(tree, result) : undefined;
  return buffer && isBlank(buffer) && encloses(body as Node, buffer)
    ? unpadBuffer(tree, unwrap(result))?.content
    : undefined;
}

/** `padded(guess)` becomes what the function's body does to its first parameter, such as `Buffer.from(guess)`. */
function unpadCall(tree: SourceTree, call: NodeOf<'CallExpression'>, [given, ...sizes]: Node[]): Unpadded | undefined {
  const callee = soleValueOf(tree, call.callee);
  if (!given || !callee || !isFunction(callee) || callee.async || encloses(callee, call)) return undefined;
  const result = unpaddedResult(tree, callee);
  const kept = (result ?? []).flatMap((fragment) => (typeof fragment === 'string' ? [] : tree.nodesIn(fragment)));
  const [use, ...more] = kept.filter((node) => variableOf(tree, node));
  if (!result || !use || more.length > 0 || variableOf(tree, use)?.id !== callee.params[0]) return undefined;
  if (!sizes.every((size) => size.type === 'Literal' || isPlainRead(size))) return undefined;
  const isArgument = tree.parentOf(use)?.type === 'CallExpression' || result.includes(use);
  if (!isArgument && !isPlainRead(given)) return undefined;

  const fragments = result.flatMap((fragment): Fragment[] => {
    if (typeof fragment === 'string') return [fragment];
    if (!encloses(fragment, use)) return [tree.textOf(fragment)];
    return [tree.text.slice(fragment.start, use.start), given, tree.text.slice(use.end, fragment.end)];
  });
  return { fragments, elsewhere: [] };
}

/** The value that a call pads, or cuts to fit. A cut to a fixed length alone may be meant, as for a shortened MAC. */
function fittedBy(tree: SourceTree, { name, owner, receiver, given: [first, second] }: CallParts): Node | undefined {
  if (name === 'padEnd' || name === 'padStart') return receiver;
  if (owner === 'Buffer' && name === 'concat' && first?.type === 'ArrayExpression') {
    const content = first.elements.filter((element) => !element || !isBlank(element));
    const isPadded = second !== undefined || content.length < first.elements.length;
    return isPadded && content.length === 1 && content[0]?.type !== 'SpreadElement'
      ? (content[0] ?? undefined)
      : undefined;
  }
  if (!/^(?:slice|subarray|substring|substr)$/.test(name) || !receiver || !first || !second) return undefined;
  const inner = callPartsOf(receiver);
  const isToFit =
    /\.length\b/.test(tree.textOf(soleValueOf(tree, second) ?? second)) || (inner && fittedBy(tree, inner));
  return tree.textOf(first) === '0' && isToFit ? receiver : undefined;
}

/** Gives nothing if the value comes from code that may or may not pad it. `isText`: it has yet to become bytes. */
function unpadded(tree: SourceTree, wrapped: Node, isText: boolean): Unpadded | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'Identifier') return unpadVariable(tree, node, isText);
  const call = callPartsOf(node);
  if (!call || node.type !== 'CallExpression') {
    const mayPad = containsNode(node, (part) => !KEEPS_WHOLE.test(callPartsOf(part)?.name ?? 'get'));
    return isText && !mayPad ? AS_IT_IS : undefined;
  }

  const fitted = fittedBy(tree, call);
  if (fitted) {
    const inner = unpadded(tree, fitted, true);
    return { fragments: inner?.fragments ?? [asArgument(fitted)], elsewhere: inner?.elsewhere ?? [] };
  }
  const [, fill, encoding] = call.given;
  if (call.owner === 'Buffer' && call.name === 'alloc' && fill && !isBlank(node)) {
    return { fragments: bytesOf(fill, encoding), elsewhere: [] };
  }
  const conversion = conversionOf(tree, node);
  if (!conversion) return KEEPS_WHOLE.test(call.name) ? AS_IT_IS : unpadCall(tree, node, call.given);
  const { text } = conversion;
  const inner = unpadded(tree, text, true);
  const [before, after] = [
    { start: node.start, end: text.start },
    { start: text.end, end: node.end },
  ];
  return inner?.fragments ? { ...inner, fragments: [before, ...inner.fragments, after] } : inner;
}

/** The edits that leave an argument of a check whole. There are none if it is whole already. */
export function removePadding(tree: SourceTree, argument: Node): Splice[] | undefined {
  const result = unpadded(tree, argument, false);
  return (
    result && [...result.elsewhere, ...(result.fragments ? recompose(tree, unwrap(argument), result.fragments) : [])]
  );
}
