/** How a function that checks a secret gives its answer. */
import type { CallExpression, Node } from 'oxc-parser';
import { containsNode, nameOf } from '../../parse/syntax.js';
import { isAsyncVerifier } from '../../plan/safe-calls.js';
import { Follower } from '../follower.js';
import type { Context } from '../trail.js';

export interface Manner {
  /** It returns true or false. A function that throws or takes a callback has answered even if its result is dropped. */
  givesVerdict: boolean;
  isAsync: boolean;
  /** The project's functions that the call goes to. */
  callees: Context[];
}

function returnsVerdict({ scope }: Context): boolean {
  const body = scope.node.type === 'Program' ? null : scope.node.body;
  const answersItself = (node: Node): boolean =>
    node.type === 'ThrowStatement' ||
    (node.type === 'CallExpression' &&
      /^(?:assert\w*|throw|status|send\w*|next|cb|callback|done)$/.test(nameOf(node.callee) ?? ''));
  return scope.bindings.returns.length > 0 && !!body && !containsNode(body, answersItself);
}

function returnsPromise({ scope: { node, bindings } }: Context): boolean {
  const isPromise = (returned: Node): boolean => returned.type === 'CallExpression' && isAsyncVerifier(returned);
  return (node.type !== 'Program' && node.async) || (bindings.returns.length > 0 && bindings.returns.every(isPromise));
}

export function mannerOf(call: CallExpression, context: Context): Manner {
  const callees = new Follower().functionsOf(call.callee, context);
  if (callees.length > 0)
    return { givesVerdict: callees.every(returnsVerdict), isAsync: callees.every(returnsPromise), callees };
  const isAsync = isAsyncVerifier(call);
  return { givesVerdict: isAsync || call.arguments.length <= 2, isAsync, callees };
}
