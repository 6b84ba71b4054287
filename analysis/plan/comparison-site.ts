/** What the syntax around a comparison says about its operands. */
import type { Node } from 'oxc-parser';
import type { Method, NameHint } from '../../model/events.js';
import { strengthOf } from '../../model/name-strength.js';
import { hintOf, isCredentialHint, isKeyName } from '../../model/names.js';
import { isWordLike } from '../../model/values.js';
import type { Range } from '../parse/source.js';
import { argumentsOf, mayBeText, nameOf, objectNameOf, objectOf, stringValueOf, unwrap } from '../parse/syntax.js';
import { isInAssertion } from './assertion.js';
import type { Draft } from './draft.js';
import { handOver } from './handover.js';
import { Interest } from './interest.js';
import type { ComparisonSite, Trait, WrittenOperand } from './plan.js';
import { isRoundTripOf } from './round-trip.js';
import type { Scope } from './scope.js';

/** Calls that give their subject back in another form, so that it keeps its name. */
const CONVERSION = /^(?:toString|trim|to(?:Lower|Upper)Case|slice|substr|substring|subarray|normalize|valueOf)$/;
const CONVERTER = /^(?:from|String|encode|(?:en|de)codeURI(?:Component)?)$/;
const GETTER = /^(?:get|header|getHeader)$/;
const CONSTANT = /^(?:[A-Z][A-Z\d_]+|(?:default|placeholder)\w*)$/;
const REQUEST_PART = /^(?:req|request|headers?|query|body|cookies|params)\b|\.(?:headers?|query|body|cookies|params)\b/;
const GUESS_WORD = /guess|given|provided|presented|supplied|received|input|candidate|attempt|submitted|actual/i;
const SECRET_WORD = /expected|computed|calculated|stored|secret|correct|valid|known|real/i;
const ENUM_MEMBER = /^[A-Z][a-z]\w*(?:Type|Kind|Status|State|Mode|Role|Level|Flags|Code)s?\.[A-Z]/;
const OF_CRYPTOGRAPHY = /hash|digest|mac|sig|token|secret|pass|key|auth|crypt|proof|tag/i;
const MAX_COMPARED_TEXT = 200;

/** The value that a call converts, as `x` in `x.trim()` and `Buffer.from(x)`. */
function subjectOf(node: Node): Node | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const callee = nameOf(node.callee) ?? '';
  if (CONVERSION.test(callee)) return objectOf(node.callee);
  return CONVERTER.test(callee) ? argumentsOf(node)[0] : undefined;
}

/** The name that best says what an expression holds. */
function roleName(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'AwaitExpression') return roleName(node.argument);
  if (node.type === 'MemberExpression') return nameOf(node) ?? nameOf(node.object);
  if (node.type !== 'CallExpression') return nameOf(node);
  const subject = subjectOf(node);
  if (subject) return roleName(subject);
  const [callee, [first]] = [nameOf(node.callee), argumentsOf(node)];
  if (GETTER.test(callee ?? '')) return first && stringValueOf(first);
  // What `hashToken(token)` gives is no longer a token.
  return /hash|digest|sha\d|md5/i.test(callee ?? '') ? undefined : callee;
}

function hintFor(node: Node, scope: Scope): NameHint | undefined {
  const name = roleName(node);
  const own = name === undefined ? undefined : hintOf(name);
  if (own || unwrap(node).type !== 'Identifier') return own;
  const source = scope.resolve(node);
  const sourceName = source.type === 'MemberExpression' && !source.computed ? nameOf(source) : undefined;
  return sourceName === undefined ? undefined : hintOf(sourceName);
}

/** The text of a literal, of a constant that holds one, or of the bytes made from one. */
function literalText(wrapped: Node, scope: Scope): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'Identifier') return CONSTANT.test(node.name) ? constantText(node, scope) : undefined;
  if (node.type === 'ArrayExpression') {
    const texts = node.elements.map((element) => (element && mayBeText(element) ? literalText(element, scope) : ''));
    return texts.includes(undefined) ? undefined : texts.reduce((a, b) => (isWordLike(a ?? '') ? b : a), '');
  }
  const subject = subjectOf(node);
  return subject ? literalText(subject, scope) : stringValueOf(node);
}

function constantText(constant: Node, scope: Scope): string | undefined {
  const value = scope.resolve(constant);
  const isWrittenOut =
    value.type === 'ArrayExpression' &&
    value.elements.every((item) => !item || item.type === 'Literal' || !mayBeText(item));
  return isWrittenOut ? literalText(value, scope) : stringValueOf(value);
}

function planOperand(node: Node, scope: Scope): WrittenOperand {
  const operand: WrittenOperand = { start: node.start, end: node.end };
  if (literalText(node, scope) !== undefined) operand.literal = true;
  const hint = hintFor(node, scope);
  if (hint) operand.hint = hint;
  return operand;
}

function shortText(node: Node, draft: Draft): string {
  return node.end - node.start > MAX_COMPARED_TEXT ? `@${node.start}` : draft.textOf(node);
}

/** Whether `derived` is `base` again, or `base` put through something that takes no other input. */
function isFormOf(derived: Node, base: Node, draft: Draft): boolean {
  const baseText = shortText(unwrap(base), draft);
  if (isRoundTripOf(derived, (node) => shortText(node, draft) === baseText, draft.scope)) return true;
  const written = unwrap(derived);
  const definition = written.type === 'Identifier' ? draft.scope.definitionOf(written.name) : undefined;
  // A variable that starts as a copy is mostly there to see whether the value changes.
  if (definition && shortText(unwrap(definition), draft) === baseText && !draft.options.inProject) return true;
  for (let node: Node | undefined = written; node; node = subjectOf(node)) {
    node = unwrap(node);
    if (shortText(node, draft) === baseText) return !/[()]/.test(baseText);
  }
  return false;
}

function producerOf(node: Node, scope: Scope): string | undefined {
  const value = scope.resolve(node);
  if (value.type !== 'CallExpression') return undefined;
  const subject = subjectOf(value);
  // A value from further out was made at another time: it is the stored one, not the other half of a pair.
  if (scope.node && value.start < scope.node.start) return undefined;
  if (!subject) return nameOf(value.callee);
  return unwrap(subject).type === 'CallExpression' ? producerOf(subject, scope) : undefined;
}

function isRehashOf(computed: Node, stored: Node, draft: Draft): boolean {
  const call = draft.scope.resolve(computed);
  if (call.type !== 'CallExpression' || call.arguments.length < 2) return false;
  const storedText = shortText(stored, draft);
  return call.arguments.some((given) => shortText(given, draft) === storedText || isKeyName(nameOf(given) ?? ''));
}

/** The `name` of `settings[name]`. */
function variableKeyOf(node: Node, scope: Scope): string | undefined {
  const value = scope.resolve(node);
  const isKeyed = value.type === 'MemberExpression' && value.computed && value.property.type === 'Identifier';
  return isKeyed ? nameOf(value.property) : undefined;
}

function traitsOf(left: Node, right: Node, draft: Draft): Trait[] {
  const { scope } = draft;
  const traits: Trait[] = [];
  const producer = producerOf(left, scope);
  if (producer !== undefined && producer === producerOf(right, scope)) traits.push('symmetric');
  if (isFormOf(left, right, draft) || isFormOf(right, left, draft)) traits.push('self-derived');
  const key = variableKeyOf(left, scope);
  if (key !== undefined && key === variableKeyOf(right, scope)) traits.push('record-walk');
  if (isRehashOf(left, right, draft) || isRehashOf(right, left, draft)) traits.push('rehashed');
  if (scope.hasEarlierCheck) traits.push('after-check');
  return traits;
}

/** Higher for what looks like it came from outside, lower for what the program holds or computes. */
function guessScore(node: Node, operand: WrittenOperand, draft: Draft): number {
  if (operand.literal) return -9;
  const value = draft.scope.resolve(node);
  const name = roleName(node) ?? '';
  let score = Number(GUESS_WORD.test(name)) * 2 - Number(SECRET_WORD.test(name)) * 2;
  if (value.type === 'Identifier') score += draft.scope.parameterIndex(value.name) < 0 ? 0 : 1;
  else if (REQUEST_PART.test(shortText(value, draft))) score += 3;
  else score -= 1;
  return score;
}

function isCharacter(node: Node): boolean {
  return node.type === 'CallExpression' && /^(?:charAt|charCodeAt)$/.test(nameOf(node.callee) ?? '');
}

/** A quick first look, which spares most comparisons a reading of the source. */
function mayBeCheck(nodes: [Node, Node], operands: WrittenOperand[], scope: Scope): boolean {
  if (operands.some(({ hint }) => isCredentialHint(hint))) return true;
  if (
    operands.some(({ literal }) => literal) ||
    nodes.some((node) => ENUM_MEMBER.test(`${objectNameOf(node)}.${nameOf(node)}`))
  )
    return false;
  const names = nodes.map((node) => [roleName(node), roleName(scope.resolve(node))].map((name) => name ?? ''));
  if (names.some(([own = '']) => strengthOf(own) === 'public')) return false;
  const isOfOtherThings = names.flat().every((name) => strengthOf(name) === 'other' && !OF_CRYPTOGRAPHY.test(name));
  return !isOfOtherThings;
}

export function describeComparison(
  draft: Draft,
  { start, end }: Range,
  method: Method,
  operator: string,
  [left, right]: [Node, Node],
): ComparisonSite {
  const { scope } = draft;
  const operands: ComparisonSite['operands'] = [planOperand(left, scope), planOperand(right, scope)];
  const guessSide = guessScore(right, operands[1], draft) > guessScore(left, operands[0], draft) ? 1 : 0;
  const site: ComparisonSite = { kind: 'comparison', start, end, method, operator, operands, guessSide };
  const traits = traitsOf(left, right, draft);
  if (traits.length > 0) site.traits = traits;
  const isOwnCode = draft.options.inProject && !draft.isTestFile && method !== 'length';
  // The step of a loop compares two elements. The loop has a site of its own.
  const isStep = method === 'equality' && (traits.includes('record-walk') || [left, right].every(isCharacter));
  if (
    isOwnCode &&
    !isStep &&
    ((method !== 'equality' && method !== 'search') || mayBeCheck([left, right], operands, scope))
  )
    site.isCandidate = true;
  if (scope.functionName !== undefined) site.functionName = scope.functionName;
  return site;
}

/** The end of a probe's arguments. In a dependency, no rule objects to a literal unless the other side is presented. */
export function probeEnding({ operands, isCandidate }: ComparisonSite, draft: Draft): string {
  const isNamed = operands.some(({ hint }) => isCredentialHint(hint));
  if (isCandidate) return `,#,${isNamed ? Interest.named : 0},1)`;
  if (isNamed) return `,#,${Interest.named})`;
  return !draft.options.inProject && operands.some(({ literal }) => literal) ? `,#,${Interest.ifPresented})` : ',#)';
}

/** No rule objects to a test's assertion, nor to a dependency that compares something nameless with a word. */
export function isRoutine(left: Node, right: Node, draft: Draft): boolean {
  if (draft.options.inProject) return isInAssertion(draft);
  const isWordAgainstNameless = (literal: Node, other: Node): boolean => {
    const text = literalText(literal, draft.scope);
    return text !== undefined && isWordLike(text) && !isCredentialHint(hintFor(other, draft.scope));
  };
  return isWordAgainstNameless(right, left) || isWordAgainstNameless(left, right);
}

/** Hands both operands to a probe, as the second is evaluated. */
export function probePair(draft: Draft, probe: string, site: ComparisonSite, [first, second]: [Node, Node]): void {
  draft.wrap(second, `$.${probe}(${handOver(first, draft)},`, probeEnding(site, draft), draft.addSite(site));
}
