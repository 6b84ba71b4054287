/** Asks the source the three questions about one comparison. */
import type { Node } from 'oxc-parser';
import { type Clue, CLUES, type Gate, type Reading } from '../../model/reading.js';
import type { Range } from '../parse/source.js';
import { argumentsOf, containsNode, nameOf, type NodeOf, objectOf, unwrap } from '../parse/syntax.js';
import type { ComparisonSite } from '../plan/plan.js';
import { findFlaws } from './flaws/index.js';
import { GateReader } from './gate.js';
import type { Module } from './module.js';
import { type Traced, traceOperand } from './operand.js';
import { type Call, type End, isElement } from './trail.js';

const VERIFIER =
  /verif|authenticat|authori[sz]|auth(?![o])|log_?in|sign_?in|guard|canActivate|validate|isValid|^check/i;

/** A comparison in its syntax tree. */
export interface Written {
  module: Module;
  site: Pick<ComparisonSite, 'start' | 'end' | 'method' | 'operator' | 'operands'>;
}

function nodeAt(module: Module, range: Range): { node: Node; way: Node[] } {
  const around = module.nodesAround(range);
  const index = around.findLastIndex(({ start, end }) => start === range.start && end === range.end);
  const way = index < 0 ? around : around.slice(0, index + 1);
  return { node: way.at(-1) as Node, way };
}

function gateOf({ module, site }: Written, way: Node[], operands: Node[]): Gate {
  const { method, operator } = site;
  if (operator === 'switch' || (method === 'constant-time' && way.at(-1)?.type !== 'CallExpression')) return 'open';
  if (operator.startsWith('assert.')) return /not/i.test(operator) ? 'none' : 'refuses';
  const sign = (way.at(-1) as Partial<NodeOf<'BinaryExpression'>>).operator;
  const onMatch = sign === undefined ? !/^(?:Buffer\.|locale)?compare$/i.test(operator) : sign.startsWith('=');
  const texts = operands.map((operand) => module.textOf(unwrap(operand)));
  const gate = new GateReader(module, texts).read(way, onMatch);
  // What one step of a loop does says little of the whole.
  return method === 'loop' && gate === 'none' ? 'open' : gate;
}

/** As in `find({ token })` or `sessions[token]`. A secret that follows an id need not be used in the look-up. */
function hasSelected(guess: Node, { ends }: Traced, module: Module): boolean {
  const text = module.textOf(unwrap(guess));
  const isGuess = (node: Node): boolean => module.textOf(unwrap(node)) === text;
  return ends.some(({ node, context, fields, keys = [] }) => {
    if (fields.every(isElement)) return false;
    if (keys.some((key) => key.start < guess.start && isGuess(key))) return true;
    if (node.type !== 'CallExpression' || context.scope.module !== module) return false;
    const given = argumentsOf(node);
    const isFilter = (each: Node): boolean => each.type === 'Property' && isGuess(each.value);
    return (given[0] !== undefined && isGuess(given[0])) || given.some((each) => containsNode(each, isFilter));
  });
}

/** A request or a context holds both what was sent and what the server has put there, so one of those is not one origin. */
function haveOneOrigin([left, right]: [Traced, Traced]): boolean {
  const isLike = (a: End, b: End): boolean =>
    a.node === b.node &&
    (a.fields.join() === b.fields.join() ||
      (a.kind === 'parameter' && a.node.type === 'Identifier' && a.fields.length === 1 && b.fields.length === 1));
  const isAlike = left.read.from === right.read.from && left.read.role !== 'expected' && right.read.role !== 'expected';
  return isAlike && left.ends.some((a) => a.node.type !== 'Literal' && right.ends.some((b) => isLike(a, b)));
}

/** `calls` are those through which the comparison's function is reached, if only one caller is meant. */
export function readComparison(written: Written, calls: Call[] = []): Reading {
  const { module, site } = written;
  const { way } = nodeAt(module, site);
  const scope = module.scopeIn(way);
  const context = { scope, calls };
  const [left, right] = site.operands.map((range) => nodeAt(module, range).node) as [Node, Node];
  const traced: [Traced, Traced] = [traceOperand(left, context), traceOperand(right, context)];
  const gate = gateOf(written, way, [left, right]);

  const shows: Record<Clue, boolean> = {
    'in-verifier': VERIFIER.test(scope.name),
    'about-authentication': module.isAboutAuthentication,
    'same-field': !!objectOf(left) && !!objectOf(right) && nameOf(left) !== undefined && nameOf(left) === nameOf(right),
    'one-origin': haveOneOrigin(traced),
    'own-record': hasSelected(left, traced[1], module) || hasSelected(right, traced[0], module),
    'hashed-alike': traced.every(({ isHashed }) => isHashed),
  };
  return {
    operands: [traced[0].read, traced[1].read],
    gate,
    clues: CLUES.filter((clue) => shows[clue]),
    flaws: findFlaws({ site, way, context, operands: [left, right], traced, gate }),
  };
}
