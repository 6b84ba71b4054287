import type { Node } from 'oxc-parser';
import { forEachChild } from '../parse/syntax.js';

/** A line break, maybe among comments, and then something that would continue a call. */
const CONTINUATION = /(?:\s|\/\/.*$|\/\*(?:[^*]|\*(?!\/))*\*\/)+[([`+/-]/my;

function cannotContinue(node: Node): boolean {
  if (node.type === 'UpdateExpression') return !node.prefix;
  if (node.type === 'YieldExpression' && !node.argument) return true;
  if (node.type === 'ArrowFunctionExpression' && !node.expression) return true;
  let found = false;
  forEachChild(node, (child) => (found ||= child.end === node.end && cannotContinue(child)));
  return found;
}

/**
 * Whether a statement with no semicolon ends here only because of the node's last token. After `i++`, a line that
 * starts with `(` is a new statement. After a probe's closing parenthesis, it would be a call.
 */
export function endsStatement(source: string, node: Node): boolean {
  if (!'+-d}'.includes(source.charAt(node.end - 1))) return false;
  CONTINUATION.lastIndex = node.end;
  const next = CONTINUATION.exec(source)?.[0].at(-1);
  if (next === undefined || !cannotContinue(node)) return false;
  return '([`'.includes(next) || !'+-'.includes(source.charAt(node.end - 1));
}
