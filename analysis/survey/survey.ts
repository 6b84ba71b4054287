/** Finds the checks of secrets in one file of a project, and in the helpers that it hands secrets to. */
import type { CallExpression, Node } from 'oxc-parser';
import type { Method } from '../../model/events.js';
import { roleOf, strengthOf, suggestsSecret } from '../../model/name-strength.js';
import type { Read, Reading } from '../../model/reading.js';
import { secretSideOf } from '../../rules/source-check.js';
import type { Range } from '../parse/source.js';
import { argumentsOf, containsNode, nameOf, stringValueOf } from '../parse/syntax.js';
import type { ComparisonSite } from '../plan/plan.js';
import { isAsyncVerifier, isSafeCall, isSafeSearch } from '../plan/safe-calls.js';
import { mannerOf } from '../reading/flaws/manner.js';
import { Follower } from '../reading/follower.js';
import type { FunctionScope, Module } from '../reading/module.js';
import { readComparison } from '../reading/read.js';
import type { Context } from '../reading/trail.js';
import { type FirstLook, isNamedLikeHelper } from './first-look.js';

export interface SurveyedModule extends Module {
  /** The comparisons in it. Empty for a file that is left out. */
  readonly sites: ComparisonSite[];
}

export interface Found {
  module: SurveyedModule;
  site: ComparisonSite;
  reading: Reading;
  delegates?: true;
  isLoop?: true;
}

const MAX_HELPER_DEPTH = 2;
const HELD_BY_CALLEE: Read = { from: 'unknown', description: 'what this function checks against' };

function sitesIn({ module, node }: FunctionScope): ComparisonSite[] {
  return (module as SurveyedModule).sites.filter(
    (site) => site.isCandidate && site.start >= node.start && site.end <= node.end,
  );
}

/** Whether an argument's own name suggests a secret or a request. Following every call would take too long. */
function isWorthFollowing(argument: Node, { project }: Module): boolean {
  return containsNode(argument, (node) => {
    const name = nameOf(node) ?? stringValueOf(node);
    return (
      name !== undefined &&
      name.length < 50 &&
      (suggestsSecret(strengthOf(name)) ||
        roleOf(name) === 'expected' ||
        name === 'headers' ||
        project?.declaredNames.has(name) === true)
    );
  });
}

function holdsSafeCheck({ scope }: Context): boolean {
  return sitesIn(scope).some(({ method }) => method === 'constant-time') || scope.bindings.calls.some(isAsyncVerifier);
}

/** A helper's comparison is a check if one of its callers makes it one. */
function* inHelpers(call: CallExpression, from: Context, depth: number): Generator<Found> {
  for (const { scope, calls: outer } of new Follower().functionsOf(call.callee, from)) {
    const calls = [...outer, { callee: scope, arguments: argumentsOf(call), from }];
    const module = scope.module as SurveyedModule;
    for (const site of sitesIn(scope)) {
      const reading = readComparison({ module, site }, calls);
      if (site.method === 'constant-time' ? reading.flaws.length > 0 : secretSideOf(reading) !== undefined)
        yield { module, site, reading };
    }
    if (depth >= MAX_HELPER_DEPTH) continue;
    for (const inner of scope.bindings.calls) {
      if (inner.arguments.length > 1 && isNamedLikeHelper(nameOf(inner.callee) ?? ''))
        yield* inHelpers(inner, { scope, calls }, depth + 1);
    }
  }
}

function siteOfCall(call: CallExpression, method: Method, sides: [Node, Node]): ComparisonSite {
  const { start, end } = call;
  const operands = sides.map((node) => ({ start: node.start, end: node.end })) as [Range, Range];
  return { kind: 'comparison', start, end, method, operator: nameOf(call.callee) ?? '', operands, guessSide: 0 };
}

/** A call of the project's own safe check, or of WebCrypto's, can drop its result, or leave it unawaited. */
function misuseOf(call: CallExpression, context: Context): Found | undefined {
  const module = context.scope.module as SurveyedModule;
  const [first, second] = argumentsOf(call);
  if (!first || !(isAsyncVerifier(call) || mannerOf(call, context).callees.some(holdsSafeCheck))) return undefined;
  const site = siteOfCall(call, 'constant-time', [first, second ?? call.callee]);
  const reading = readComparison({ module, site });
  const flaws = reading.flaws.filter((flaw) => flaw === 'result-dropped' || flaw === 'not-awaited');
  const operands: Reading['operands'] = second ? reading.operands : [reading.operands[0], HELD_BY_CALLEE];
  return flaws.length > 0 ? { module, site, reading: { ...reading, operands, flaws }, delegates: true } : undefined;
}

/** A search that has been made constant-time still accepts all that it did. */
function flawedSearchOf(call: CallExpression, module: SurveyedModule): Found[] {
  const [searched, sought] = argumentsOf(call);
  if (!searched || !sought) return [];
  const site = siteOfCall(call, 'search', [searched, sought]);
  const reading = readComparison({ module, site });
  const isFlawed = reading.flaws.length > 0 && secretSideOf(reading) === 0;
  return isFlawed ? [{ module, site: { ...site, method: 'constant-time' }, reading, delegates: true }] : [];
}

function* ownChecks(module: SurveyedModule): Generator<Found> {
  for (const site of module.sites) {
    if (!site.isCandidate) continue;
    const reading = readComparison({ module, site });
    const way = module.nodesAround(site);
    const node = way.findLast(({ start, end }) => start === site.start && end === site.end);
    if (site.method !== 'constant-time') {
      // `bcrypt.compare(a, b)` does not compare `bcrypt` with `a`, nor does `_.includes(a, b)`.
      const isOfTwo =
        node?.type === 'CallExpression' &&
        node.arguments.length > 1 &&
        site.operands[0].start === site.start &&
        node.arguments[1]?.type !== 'Literal';
      if (!isOfTwo && (secretSideOf(reading) !== undefined || reading.flaws.includes('self-compared')))
        yield { module, site, reading };
    } else if (node?.type === 'CallExpression') {
      const delegates = mannerOf(node, { scope: module.scopeIn(way), calls: [] }).callees.length > 0;
      if (!delegates || reading.flaws.length > 0) yield { module, site, reading, ...(delegates && { delegates }) };
    } else if (module.isAboutAuthentication || /equal|compare/i.test(module.scopeIn(way).name)) {
      yield { module, site, reading, isLoop: true };
    }
  }
}

/** One comparison can be found more than once, through different callers. */
export function* findChecks(module: SurveyedModule, { mayCompare, helperCalls }: FirstLook): Generator<Found> {
  if (mayCompare) yield* ownChecks(module);
  for (const name of helperCalls) {
    const way = module.nodesAround(name);
    const call = way.findLast((node) => node.type === 'CallExpression');
    if (call?.callee.end !== name.end) continue;
    if (!call.arguments.some((each) => isWorthFollowing(each, module)) && !/^verify/.test(module.textOf(name)))
      continue;
    if (isSafeSearch(module.textOf(name))) {
      yield* flawedSearchOf(call, module);
      continue;
    }
    const context = { scope: module.scopeIn(way), calls: [] };
    yield* inHelpers(call, context, 1);
    const misuse = isSafeCall(call) ? undefined : misuseOf(call, context);
    if (misuse) yield misuse;
  }
}
