/** A check whose answer never reaches a decision. */
import type { Node } from 'oxc-parser';
import { type FunctionNode, isFunction, type NodeOf } from '../../parse/syntax.js';
import { callPartsOf, encloses, type SourceTree } from '../text/source-tree.js';
import { insertAt } from '../text/splices.js';
import { inStyle, styleOf } from '../text/style.js';
import { usesOf, variableOf } from '../text/variables.js';
import { CAVEATS } from './caveats.js';
import { continuesLineAbove, type Mend } from './edit.js';

function leaves({ body }: NodeOf<'BlockStatement'>): boolean {
  return /^(?:Return|Throw)Statement$/.test(body.at(-1)?.type ?? '');
}

/** Certain where the author took the check to throw on a mismatch: its `catch` is then the refusal. */
export const useResult: Mend = (tree, check, { method }) => {
  const consumer = tree.consumerOf(check);
  const value = tree.wrapped(consumer?.type === 'AwaitExpression' ? consumer : check);
  const statement = tree.parentOf(value);
  const block = statement && tree.parentOf(statement);
  const attempt = block && tree.parentOf(block);
  const handler = attempt?.type === 'TryStatement' && attempt.block === block ? attempt.handler : null;
  const givesAnswer = consumer?.type === 'AwaitExpression' || /(?:equal|Sync)$/i.test(callPartsOf(check)?.name ?? '');
  const returnsTrue = handler && /\breturn\s+(?:true|next\(\))/.test(tree.textOf(handler));
  if (
    statement?.type !== 'ExpressionStatement' ||
    method === 'loop' ||
    !givesAnswer ||
    !handler ||
    !leaves(handler.body) ||
    returnsTrue
  ) {
    return { advice: 'This check does not throw on a wrong guess. Test its result, and refuse when it is false.' };
  }
  const [open, close] = value.type === 'AwaitExpression' ? ['(', ')'] : ['', ''];
  const refusal = inStyle(`${close}) throw new Error('The values do not match.')`, styleOf(tree));
  return {
    node: value,
    splices: () => [insertAt(value.start, `if (!${open}`), insertAt(value.end, refusal)],
    caveats: [CAVEATS.nowRefuses],
  };
};

/** Whether the value is kept in a variable that some code treats as the promise that it is. */
function isUsedAsPromise(tree: SourceTree, consumer: Node | undefined): boolean {
  if (consumer?.type === 'MemberExpression') return true;
  if (consumer?.type !== 'VariableDeclarator') return false;
  const variable = variableOf(tree, consumer.id);
  const isTyped = tree.textOf(consumer.id).includes('Promise');
  return (
    !variable || isTyped || usesOf(tree, variable).some((use) => tree.consumerOf(use)?.type === 'MemberExpression')
  );
}

export const awaitResult: Mend = (tree, check) => {
  const scope = tree.enclosing(check, isFunction) as FunctionNode | undefined;
  const consumer = tree.consumerOf(check);
  const isDropped = consumer?.type === 'ExpressionStatement' || consumer?.type === 'AwaitExpression';
  if (!scope?.async || !scope.body || !encloses(scope.body, check) || isDropped || isUsedAsPromise(tree, consumer)) {
    return {
      advice:
        'This check gives a promise, which is always true. Await it in an async function, and refuse when it gives false.',
    };
  }
  const parent = tree.parentOf(check) as Node;
  const isOperand =
    /^(?:Unary|Binary|Logical|Conditional)Expression$/.test(parent.type) && !continuesLineAbove(tree, check);
  const splices = isOperand
    ? [insertAt(check.start, '(await '), insertAt(check.end, ')')]
    : [insertAt(check.start, 'await ')];
  return { node: check, splices: () => splices, caveats: [CAVEATS.nowRefuses] };
};
