import type { Node, Program } from 'oxc-parser';
import { shownNameOf } from '../parse/function-names.js';
import { forEachChild, type FunctionNode, isFunctionType } from '../parse/syntax.js';
import { comparingCall } from './comparing-call.js';
import { constantTime } from './constant-time.js';
import type { Construct, Draft } from './draft.js';
import { environment } from './environment.js';
import { equality } from './equality.js';
import { declarations } from './handover.js';
import { keyMaterial } from './key-material.js';
import { labelled } from './labelled.js';
import { leftAlone } from './left-alone.js';
import { libraryCrypto } from './library-crypto.js';
import { loop } from './loop.js';
import { request } from './request.js';
import { Scope } from './scope.js';
import { switchStatement } from './switch.js';
import { taggedField } from './tagged-field.js';
import { unpacking } from './unpacking.js';

const CONSTRUCTS: Construct[] = [
  leftAlone,
  declarations,
  equality,
  switchStatement,
  comparingCall,
  loop,
  constantTime,
  labelled,
  taggedField,
  environment,
  request,
  keyMaterial,
  libraryCrypto,
  unpacking,
];

/** The TypeScript nodes that can hold code that runs. The rest are types, which can look like expressions. */
const RUNS =
  /^TS(?:As|Satisfies|NonNull|Instantiation)Expression|^TS(?:TypeAssertion|Module|ExportAssignment|ParameterProperty)/;

type Handler = (node: Node, draft: Draft) => void;

function handlersFor(key: string): Handler[] {
  return CONSTRUCTS.flatMap((construct) => (construct[key as keyof Construct] as Handler | undefined) ?? []);
}

/** Null for a type of node that is left out. A probe in a decorator would not parse. */
const handlersByType = new Map<string, Handler[] | null>();

function handlersOf(type: string): Handler[] | null {
  let handlers = handlersByType.get(type);
  if (handlers === undefined) {
    handlers = type === 'Decorator' || (type.startsWith('TS') && !RUNS.test(type)) ? null : handlersFor(type);
    handlersByType.set(type, handlers);
  }
  return handlers;
}

/** Lets every construct see every node, parents first. */
export function walk(program: Program, draft: Draft): void {
  const [onFunction, onFunctionEnd] = [handlersFor('function'), handlersFor('functionEnd')];
  const { ancestors, skipped } = draft;

  function visitChildren(node: Node): void {
    ancestors.push(node);
    forEachChild(node, visit);
    ancestors.pop();
  }

  function visitFunction(node: FunctionNode): void {
    const outer = draft.scope;
    const name = shownNameOf(node, ancestors);
    const nameRange = name === undefined ? outer.functionName : draft.rangeOf(name, (node.body ?? node).start);
    draft.scope = new Scope(outer, node, nameRange);
    for (const handle of onFunction) handle(node, draft);
    visitChildren(node);
    for (const handle of onFunctionEnd) handle(node, draft);
    draft.scope = outer;
  }

  function visit(node: Node): void {
    // Nodes have dozens of shapes, so each look at one is slow.
    const { type } = node;
    if (type === 'Identifier' || type === 'Literal' || (skipped.size > 0 && skipped.has(node))) return;
    if (isFunctionType(type)) return visitFunction(node as FunctionNode);
    const handlers = handlersOf(type);
    if (!handlers) return;
    for (const handle of handlers) handle(node, draft);
    visitChildren(node);
    if (type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      draft.scope.define(node.id.name, node.init);
    } else if (type === 'AssignmentExpression' && node.left.type === 'Identifier') {
      draft.scope.define(node.left.name, node.operator === '=' ? node.right : node);
    }
  }

  visitChildren(program);
  for (const finish of draft.afterWalk) finish();
}
