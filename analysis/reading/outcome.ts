/** What one branch of a condition does. */
import type { Node } from 'oxc-parser';
import { argumentsOf, containsNode, nameOf, type NodeOf, stringValueOf, unwrap } from '../parse/syntax.js';
import { pathOf } from './bindings.js';
import type { Module } from './module.js';

/** `leaves` ends the function or the turn of a loop, and does not show whether that is good news. */
export type Outcome = 'denies' | 'refuses' | 'accepts' | 'leaves' | 'goes-on';

const CREDENTIAL = '(?:token|signature|password|secret|credentials?|api.?key|csrf|state|otp|hmac|auth\\w*|code)';
const WRONG = '(?:invalid|incorrect|wrong|bad|mismatch\\w*|not.match|failed|not.valid)';
const DENIAL =
  /\b40[13]\b|unauthori[sz]ed|unauthenticated|forbidden|denied|not.?(?:allowed|authori[sz]ed)|auth\w*(?:error|exception|fail)/i;
const WRONG_CREDENTIAL = new RegExp(`${WRONG}[\\w -]{0,24}?${CREDENTIAL}|${CREDENTIAL}[\\w -]{0,16}?${WRONG}`, 'i');
const REFUSING_CALL =
  /^(?:reject|throw|abort|deny|refuse|fail|close|destroy|terminate|disconnect|redirect|exit|notFound)|error$/i;
const BAD_NEWS = /^_?err(?:or)?s?$|(?:Error|Exception)$|^(?:invalid|refused|rejected|failed)/i;
const BOOKKEEPING =
  /^[_#]?(?:save|set|emit|update|(?:re)?connect|refresh|reload|restart|store|persist|notify|dispatch|mark|clear|reset|invalidate|cookie|header|push|add|sync)/;
const LOGGER = /^(?:console|log|logger|debug)$/i;
const MAX_TEXT = 600;

export function saysDenied(text: string): boolean {
  const start = text.slice(0, MAX_TEXT);
  return DENIAL.test(start) || WRONG_CREDENTIAL.test(start);
}

export function isLogging(node: Node): boolean {
  const call = node.type === 'ExpressionStatement' ? unwrap(node.expression) : node;
  return call.type === 'CallExpression' && pathOf(call.callee).some((name) => LOGGER.test(name));
}

function isBadNews(node: Node): boolean {
  if (node.type === 'ThrowStatement') return true;
  if (node.type === 'Literal')
    return typeof node.value === 'number'
      ? node.value >= 400 && node.value < 600
      : BAD_NEWS.test(stringValueOf(node) ?? '');
  if (node.type === 'Identifier') return BAD_NEWS.test(node.name);
  return node.type === 'CallExpression' && REFUSING_CALL.test(nameOf(node.callee) ?? '');
}

/** `false` or `null`, bare or as what is passed on: `done(null, false)`, `{ valid: false }`. */
function isNo(wrapped: Node | null | undefined, isInner = false): boolean {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === 'Literal') return node.value === false || (node.value === null && !isInner);
  if (node?.type === 'CallExpression') return argumentsOf(node).some((each) => isNo(each, true));
  if (node?.type !== 'ObjectExpression') return false;
  return node.properties.slice(0, 1).some((each) => each.type === 'Property' && isNo(each.value, true));
}

function isYes(wrapped: Node | null | undefined): boolean {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === 'Literal') return node.value === true;
  return node?.type === 'CallExpression' && nameOf(node.callee) === 'next' && node.arguments.length === 0;
}

/** The value that a statement returns, assigns or is. */
function valueOf(node: Node): Node | null | undefined {
  if (node.type === 'ReturnStatement') return node.argument;
  if (node.type !== 'ExpressionStatement') return /Statement$|Declaration$/.test(node.type) ? undefined : node;
  const { expression } = node;
  if (expression.type !== 'AssignmentExpression') return expression;
  return /valid|ok|auth|match|allow|verif|success|equal|same/i.test(nameOf(expression.left) ?? '')
    ? expression.right
    : undefined;
}

function isChoice(value: Node | null | undefined): boolean {
  return value?.type === 'ConditionalExpression';
}

export function stepsOf(branch: Node | null | undefined): Node[] {
  if (!branch) return [];
  return branch.type === 'BlockStatement' ? branch.body : [branch];
}

/** Only what a branch does in any case counts: a further condition in it is about something else. */
export function outcomeOf(steps: Node[], module: Module): Outcome {
  const exit = steps.findIndex(({ type }) => /^(?:Return|Throw|Break|Continue)Statement$/.test(type));
  const all = exit < 0 ? steps : steps.slice(0, exit + 1);
  const sure = all.filter(
    (step) => !/^(?:If|For\w*|While|Switch|Try)Statement$|^Function/.test(step.type) && !isChoice(valueOf(step)),
  );
  const acts = sure.filter((step) => !isLogging(step));
  const isRefusal = acts.some((step) => containsNode(step, isBadNews) || isNo(valueOf(step)));
  if ((isRefusal || exit >= 0 ? sure : acts).some((step) => saysDenied(module.textOf(step)))) return 'denies';
  if (isRefusal) return 'refuses';
  if (acts.some((step) => isYes(valueOf(step)))) return 'accepts';
  return exit < 0 ? 'goes-on' : 'leaves';
}

/** Whether a branch keeps one of the operands, or hands it on: what is done with a value that has changed. */
export function keepsAny(steps: Node[], operands: string[], module: Module): boolean {
  const isOperand = (node: Node): boolean => operands.includes(module.textOf(unwrap(node)));
  const keeps = (node: Node): boolean => {
    if (node.type === 'AssignmentExpression') return isOperand(node.left) || isOperand(node.right);
    return (
      node.type === 'CallExpression' && !isLogging(node) && node.arguments.some((each) => containsNode(each, isOperand))
    );
  };
  return steps.some((step) => isOperand(step) || containsNode(step, keeps));
}

/** Whether all that a branch does is to save, emit, reconnect, set or log something. */
export function onlyKeepsBooks(steps: Node[]): boolean {
  const isBookkeeping = (step: Node): boolean => {
    const given = step.type === 'ExpressionStatement' ? unwrap(step.expression) : step;
    const node = given.type === 'AwaitExpression' ? unwrap(given.argument) : given;
    if (node.type === 'AssignmentExpression')
      return (
        !isNo(node.right) && node.operator === '=' && !/^(?:0|1)$/.test(String((node.right as NodeOf<'Literal'>).value))
      );
    if (node.type === 'CallExpression') return isLogging(node) || BOOKKEEPING.test(nameOf(node.callee) ?? '');
    return (
      node.type === 'VariableDeclaration' || (node.type === 'IfStatement' && onlyKeepsBooks(stepsOf(node.consequent)))
    );
  };
  return !steps.every(isLogging) && steps.every(isBookkeeping);
}
