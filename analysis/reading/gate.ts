/** Follows the result of a comparison outward, to see what a mismatch leads to. */
import type { Node } from 'oxc-parser';
import { type Gate, GATES } from '../../model/reading.js';
import { findNodes, innerOf, isFunction, keyName, nameOf, type NodeOf, objectOf } from '../parse/syntax.js';
import type { Module } from './module.js';
import { isLogging, keepsAny, onlyKeepsBooks, type Outcome, outcomeOf, saysDenied, stepsOf } from './outcome.js';

const CHANGE =
  /chang|dirty|modified|stale|differ|outdated|rotated|^(?:needs?|should)(?:Update|Refresh|Save|Re\w+)|^(?:is)?(?:New|Default|Current)/i;
const VERDICT = /valid|^ok$|auth|match|allow|verif|success|correct|admin|trusted|master/i;
const ASSERTS = /^(?:assert\w*|invariant|ok|ensure\w*)$/;
const REPORTS = /^(?:resolve|cb|callback|done|next|json|send|end)$/;
/** What a form says when a password and its repetition differ. */
const TYPED_TWICE = /passwords[\w '-]{0,14}match/i;
const MAX_VARIABLES = 2;

function strongest(gates: Gate[]): Gate {
  return GATES.find((gate) => gates.includes(gate)) ?? 'open';
}

function isRefusal(outcome: Outcome): outcome is 'denies' | 'refuses' {
  return outcome === 'denies' || outcome === 'refuses';
}

/** The statements that run after one, up to the end of its function. `way` ends with the statement. */
export function stepsAfter(way: Node[]): Node[] {
  const steps: Node[] = [];
  for (let index = way.length - 2; index >= 0 && !isFunction(way[index] as Node); index--) {
    const holder = way[index] as Node;
    const list =
      holder.type === 'SwitchCase' ? holder.consequent : stepsOf(holder.type === 'BlockStatement' ? holder : null);
    steps.push(...list.slice(list.indexOf(way[index + 1] as never) + 1));
  }
  return steps;
}

/** For the result of `indexOf` or `compare` that is held against a number: whether the whole is true on a match. */
function senseOfNumber({ operator, left, right }: NodeOf<'BinaryExpression'>, module: Module): boolean {
  const isMinusOne = [left, right].some((side) => module.textOf(side) === '-1');
  if (operator === '<') return false;
  return operator.startsWith('>') || operator.startsWith('!') === isMinusOne;
}

export class GateReader {
  /** `operands` are the two sides as they are written. */
  constructor(
    private readonly module: Module,
    private readonly operands: string[],
  ) {}

  /** `way` leads from the program to an expression, which on a match is `onMatch`. */
  read(way: Node[], onMatch: boolean, variables = 0): Gate {
    const [node, parent] = [way.at(-1) as Node, way.at(-2)];
    const outer = way.slice(0, -1);
    const next = (sense = onMatch): Gate => this.read(outer, sense, variables);
    if (!parent) return 'open';
    if (innerOf(parent) === node || parent.type === 'AwaitExpression') return next();
    switch (parent.type) {
      case 'UnaryExpression':
        return next(parent.operator === '!' ? !onMatch : onMatch);
      case 'BinaryExpression': {
        const other = this.module.textOf(parent.left === node ? parent.right : parent.left);
        if (/^-?\d$/.test(other)) return next(senseOfNumber(parent, this.module));
        return next(parent.operator.startsWith('!') === (other === 'false') ? onMatch : !onMatch);
      }
      case 'LogicalExpression': {
        if (parent.left !== node || outer.at(-2)?.type !== 'ExpressionStatement') return next();
        const runsOnMatch = (parent.operator === '&&') === onMatch;
        return this.#branches(runsOnMatch ? [parent.right] : [], runsOnMatch ? [] : [parent.right], []);
      }
      case 'ConditionalExpression':
      case 'IfStatement': {
        if (parent.test !== node) return parent.type === 'IfStatement' ? 'open' : next();
        const [yes, no] = [stepsOf(parent.consequent), stepsOf(parent.alternate)];
        const after = parent.type === 'IfStatement' ? stepsAfter(outer) : [];
        return this.#branches(onMatch ? yes : no, onMatch ? no : yes, after);
      }
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.#returned(outer, onMatch, variables);
      case 'VariableDeclarator':
        return this.#kept(parent.id, outer, onMatch, variables);
      case 'AssignmentExpression':
        return this.#kept(parent.left, outer, onMatch, variables);
      case 'Property':
        return outer.some(isLogging) ? 'none' : byName(keyName(parent.key, parent.computed) ?? '');
      case 'CallExpression': {
        const name = nameOf(parent.callee) ?? '';
        if (name === 'Boolean' || name === 'String') return next();
        if (!ASSERTS.test(name)) return REPORTS.test(name) && onMatch ? 'verdict' : 'open';
        return !onMatch ? 'none' : saysDenied(this.module.textOf(parent)) ? 'denies' : 'refuses';
      }
      default:
        return parent.type === 'JSXExpressionContainer' ? 'none' : 'open';
    }
  }

  #branches(match: Node[], mismatch: Node[], after: Node[]): Gate {
    const { module, operands } = this;
    const [ifMatch, ifMismatch] = [outcomeOf(match, module), outcomeOf(mismatch, module)];
    if (mismatch.some((step) => TYPED_TWICE.test(module.textOf(step).slice(0, 300)))) return 'none';
    if (isRefusal(ifMismatch)) return ifMismatch;
    if (mismatch.length > 0 && keepsAny(mismatch, operands, module) && ifMatch !== 'accepts') return 'none';
    const otherwise = ifMismatch === 'goes-on' ? outcomeOf(after, module) : ifMismatch;
    if (isRefusal(ifMatch)) return 'none';
    if (ifMismatch === 'leaves') return 'refuses';
    if (ifMatch === 'goes-on') return match.length === 0 && onlyKeepsBooks(mismatch) ? 'none' : 'open';
    // `if (a === b) return true; return false;` only says what the comparison says.
    if (ifMatch === 'accepts' && otherwise !== 'denies') return 'verdict';
    if (isRefusal(otherwise)) return otherwise;
    return keepsAny(after, operands, module) && match.length === 1 && isBareExit(match[0]) ? 'none' : 'open';
  }

  #returned(way: Node[], onMatch: boolean, variables: number): Gate {
    const scope = this.module.scopeIn(way);
    const call = scope.receivingCall;
    const method = (call && objectOf(call.callee) && nameOf(call.callee)) ?? '';
    if (call && /^(?:some|every|filter|find\w*)$/.test(method)) {
      const isTest = method === 'some' || method === 'every';
      if (!isTest && !onMatch) return 'none';
      const gate = this.read(way.slice(0, way.indexOf(call) + 1), onMatch, variables);
      // A look-up that returns what it found has not refused anything yet.
      return isTest || isRefusal(gate as Outcome) ? gate : 'open';
    }
    if (CHANGE.test(scope.name)) return 'none';
    return onMatch ? 'verdict' : 'open';
  }

  #kept(target: Node, way: Node[], onMatch: boolean, variables: number): Gate {
    const name = nameOf(target) ?? '';
    const own = byName(name);
    if (own === 'none' || target.type !== 'Identifier' || variables >= MAX_VARIABLES) return own;
    const { end } = way.at(-1) as Node;
    const uses = findNodes(
      this.module.scopeIn(way).node,
      (each) => each.type === 'Identifier' && each.name === name && each.start >= end,
    );
    const gates = uses.slice(0, 4).map((use) => this.read(this.module.nodesAround(use), onMatch, variables + 1));
    return strongest(own === 'open' ? gates : [own, ...gates]);
  }
}

function isBareExit(step: Node | undefined): boolean {
  return (
    step?.type === 'ContinueStatement' ||
    (step?.type === 'ReturnStatement' && (!step.argument || step.argument.type === 'ThisExpression'))
  );
}

function byName(name: string): Gate {
  return CHANGE.test(name) ? 'none' : VERDICT.test(name) ? 'verdict' : 'open';
}
