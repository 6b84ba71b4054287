/** Sums up where one operand was read from. */
import type { Node } from 'oxc-parser';
import { roleOf, strengthOf, suggestsSecret } from '../../model/name-strength.js';
import { hintOf, isSecretVariableName } from '../../model/names.js';
import { NAME_STRENGTHS, type NameStrength, type Read, READ_FROM, type ReadFrom } from '../../model/reading.js';
import { namingOf } from '../../model/request-names.js';
import { isWordLike } from '../../model/values.js';
import {
  argumentsOf,
  isFunction,
  nameOf,
  type NodeOf,
  objectNameOf,
  objectOf,
  stringValueOf,
} from '../parse/syntax.js';
import { pathOf } from './bindings.js';
import { computationAt } from './computations.js';
import type { CallNode } from './conversions.js';
import { Follower } from './follower.js';
import { typeOf } from './members.js';
import type { FunctionScope } from './module.js';
import {
  fromRequest,
  isRequestName,
  settingNamed,
  shown,
  shownName,
  storedAs,
  type Whence,
  whenceOf,
} from './paths.js';
import { type Context, type End, type Follow, isElement } from './trail.js';

/** A read, with the ends that it was made from. */
export interface Traced {
  read: Read;
  ends: End[];
  /** Whichever branch runs, it is a digest or a MAC. */
  isHashed: boolean;
}

const LOOKS_UP = /^(?:find|get|load|fetch|query|select|lookup|retrieve|read|first|exec|hget)/i;
const OF_THE_SERVER = /session|user|account|config|setting|verif|secret|client|decrypt/i;
const REQUEST_TYPE = /(?:Request|IncomingMessage)$/;
const SCHEME = /^(?:bearer|basic|digest|token|apikey)\b|^[^a-z\d]*$|^(?:https?:|urn:|\/)/i;

/** What a decorator or a type says that a parameter is, as the start of a chain of fields. */
function declaredAs(parameter: Node): string[] | undefined {
  for (const { expression } of (parameter as { decorators?: NodeOf<'Decorator'>[] }).decorators ?? []) {
    if (expression.type !== 'CallExpression') continue;
    const part = /^(?:(Req|Request)|(Headers?|Query|Body|Cookies)|Params?|(Args?|MessageBody|Payload))$/.exec(
      nameOf(expression.callee) ?? '',
    );
    const field = argumentsOf(expression).flatMap((each) => stringValueOf(each) ?? []);
    if (part) return ['req', ...(part[1] ? [] : [part[2]?.toLowerCase() ?? (part[3] ? 'body' : 'params')]), ...field];
  }
  const type = typeOf(parameter);
  const name = (type && nameOf(type)) ?? '';
  return REQUEST_TYPE.test(name) ? ['req'] : name === 'Headers' ? ['headers'] : undefined;
}

function parameterName(parameter: Node): string | undefined {
  if (parameter.type === 'AssignmentPattern') return parameterName(parameter.left);
  return parameter.type === 'TSParameterProperty' ? parameterName(parameter.parameter) : nameOf(parameter);
}

function isMessageListener({ receivingCall: call }: FunctionScope): boolean {
  if (!call || !/^(?:on|once|addEventListener)$/.test(nameOf(call.callee) ?? '')) return false;
  const [event] = argumentsOf(call);
  return (
    /socket$|^ws$/i.test(objectNameOf(call.callee) ?? '') ||
    /message|^data$|auth|login/i.test((event && stringValueOf(event)) ?? '')
  );
}

/** A GraphQL resolver takes its parent first, and then the arguments that were sent. */
function holdsResolverArguments(parameter: Node, { parameters: [first, second] }: FunctionScope): boolean {
  const isArguments = second === parameter && (parameter.type === 'ObjectPattern' || nameOf(parameter) === 'args');
  return isArguments && /^(?:_+|_?(?:parent|root|obj|source))$/.test((first && nameOf(first)) ?? '');
}

function fromParameter(end: End, fields: string[]): Whence {
  const { node, context, isOwnField, names } = end;
  const own = parameterName(node);
  const path = [...(declaredAs(node) ?? (own === undefined ? [] : [own])), ...fields];
  if (isOwnField) return settingNamed(fields.at(-1) ?? names.at(-1));
  const whence = whenceOf(path, true);
  if (whence) return whence;
  if (
    isMessageListener(context.scope) ||
    holdsResolverArguments(node, context.scope) ||
    isRequestName(path.at(-1) ?? '')
  )
    return fromRequest(fields.at(-1), 'body');
  const isWhole = path.length < 2;
  return {
    from: 'parameter',
    description: isWhole
      ? `the parameter${shownName(path[0])}`
      : `${shown(path.at(-1)) ? `the field${shown(path.at(-1))}` : 'a field'} of a parameter`,
  };
}

function fromCall(end: End, call: CallNode, fields: string[], follow: Follow): Whence {
  const name = nameOf(call.callee) ?? '';
  const given = argumentsOf(call);
  const key = given.map(stringValueOf).findLast((text) => text !== undefined && /^[\w.-]+$/.test(text));
  const path = [
    ...pathOf(call.callee).slice(0, -1),
    name,
    ...(key !== undefined && fields.length === 0 ? [key] : fields),
  ];
  const whence = whenceOf(path.length > 1 && fields.length === 0 && key === undefined ? [...path, name] : path, false);
  if (whence && whence.from !== 'stored') return whence;
  // What a library takes out of a request is the request's, unless it looks something up.
  const isSent = ({ node, kind, fields: inner }: End): boolean => {
    const own = kind === 'parameter' ? [parameterName(node) ?? '', ...inner] : [];
    return /^_?req(?:uest)?$/.test(own.at(-1) ?? '') || whenceOf([...own, name], true)?.from === 'request';
  };
  const isLookUp = LOOKS_UP.test(name) && (fields.length > 0 || objectOf(call.callee) !== undefined);
  if (given[0] && !isLookUp && !OF_THE_SERVER.test(name) && follow(given[0], end.context).some(isSent))
    return { ...fromRequest(fields.at(-1), undefined), derived: true };
  if (isLookUp || whence || fields.length > 0) return storedAs(fields.at(-1) ?? end.names[0]);
  return { from: 'unknown', description: shown(name) ? `the result of${shown(name)}()` : 'the result of a call' };
}

function isConstant({ node, fields, kind, holder }: End): boolean {
  if (kind !== 'free') return /Literal$|^TSEnum|^UnaryExpression$/.test(node.type) || isFunction(node);
  // A member of an enumeration.
  const [object, member] = [holder ?? nameOf(node), ...fields.filter((field) => field !== 'default')].slice(-2);
  return object === 'undefined' || (/^[A-Z]/.test(member ?? '') && /^[A-Z][a-z]/.test(object ?? ''));
}

function whenceOfEnd(end: End, follow: Follow): Whence & Pick<Read, 'place' | 'keyLike' | 'ofOwnValues'> {
  const { node, context, kind, holder, isChangeable, isOwnField, names } = end;
  const fields = end.fields.filter((field) => !isElement(field));
  if (kind === 'parameter') return fromParameter(end, fields);
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    const computation = fields.every((field) => /^(?:buffer|hash|key)$/.test(field)) && computationAt(end, follow);
    if (!computation) return fromCall(end, node, fields, follow);
    const { file, lines } = context.scope.module;
    const { from, description, inputs = [] } = computation;
    const isOwn = (input: End): boolean => !['request', 'parameter'].includes(whenceOfEnd(input, follow).from);
    const ofOwnValues = inputs.length > 0 && inputs.every(isOwn);
    return { from, description, ...(ofOwnValues && { ofOwnValues }), place: { file, ...lines.positionOf(node.start) } };
  }
  const root = node.type === 'ThisExpression' ? 'this' : (holder ?? nameOf(node) ?? '');
  const whence = whenceOf([root, ...fields], false);
  if (whence) return whence;
  if (isConstant(end) && !isChangeable) {
    const text = stringValueOf(node);
    const keyLike = text !== undefined && !isWordLike(text) && !SCHEME.test(text) && /\d/.test(text);
    return { from: 'constant', description: 'a constant in the source', ...(keyLike && { keyLike }) };
  }
  const name = fields.at(-1) ?? names.at(-1);
  if (isOwnField || /^[A-Z][A-Z\d_]+$/.test(name ?? '')) return settingNamed(name);
  return kind === 'free' && !isChangeable && fields.length === 0
    ? { from: 'unknown', description: `the variable${shownName(name)}` }
    : storedAs(name);
}

/** In a request or the environment, names are chosen for outsiders to read, and say more. */
function strengthIn(from: ReadFrom, name: string): NameStrength | undefined {
  const strength = strengthOf(name);
  if (from === 'environment' && /^[A-Z\d_]+$/.test(name))
    return isSecretVariableName(name) ? (strength === 'faint' ? 'vague' : 'secret') : strength && 'other';
  // Most things called `key` are keys of a table, unless they were sent or set.
  if (/^_?keys?$/i.test(name) && from !== 'request' && from !== 'setting') return undefined;
  const isCredential = from === 'request' && namingOf(name)?.isCredential;
  return isCredential && strength !== 'secret' ? 'vague' : strength;
}

function namesOfEnd({ node, names, fields }: End): string[] {
  const isByKey =
    node.type === 'CallExpression' && fields.length === 0 && /^get|header|cookie|env/i.test(nameOf(node.callee) ?? '');
  const keys = isByKey ? argumentsOf(node).flatMap((each) => stringValueOf(each) ?? []) : [];
  return [...names, ...keys, ...(fields.length === 0 ? (declaredAs(node)?.slice(2) ?? []) : [])];
}

export function traceOperand(node: Node, context: Context): Traced {
  const { follow } = new Follower();
  const ends = follow(node, context);
  const reads = ends.map((end): Read => {
    const whence = whenceOfEnd(end, follow);
    const names = namesOfEnd(end);
    const strengths = names.map((name) => strengthIn(whence.from, name));
    // As in `options.prefix.refreshToken`.
    const isPart = end.fields.slice(-2, -1).some((field) => hintOf(field) === 'shape');
    const name =
      isPart || strengths[0] === 'public' ? 'public' : NAME_STRENGTHS.find((each) => strengths.includes(each));
    const role = names.map(roleOf).find(Boolean);
    const declared = names.some((each) => context.scope.module.project?.declaredNames.has(each));
    return { ...whence, ...(declared && { declared }), ...(name && { name }), ...(role && { role }) };
  });
  const rank = ({ from, name, keyLike }: Read): number =>
    READ_FROM.indexOf(from) +
    (from === 'environment' && !suggestsSecret(name) ? 5.5 : 0) +
    NAME_STRENGTHS.indexOf(name ?? 'public') / 10 -
    (keyLike ? 0.05 : 0);
  const [best] = reads.toSorted((a, b) => rank(a) - rank(b));
  // As in `config.ADMIN_TOKEN || randomUUID()`, where one says what the other stands in for.
  if (best && suggestsSecret(best.name) && reads.some(({ name }) => name === 'secret')) best.name = 'secret';
  const isHashed = reads.length > 0 && reads.every(({ from }) => from === 'computed' || from === 'digest');
  return { isHashed, read: best ?? { from: 'unknown', description: 'a value' }, ends };
}
