/** Calls that give back a value which they were given: in another form, in part, or one field of it. */
import type { Node } from 'oxc-parser';
import { argumentsOf, isFunction, nameOf, type NodeOf, objectOf, stringValueOf, unwrap } from '../parse/syntax.js';
import { ANY } from './bindings.js';
import { asPiece, isElement, type Trail, withField } from './trail.js';

export type CallNode = NodeOf<'CallExpression' | 'NewExpression'>;

const KEEPS_RECEIVER =
  /^(?:toString|toHex|toBase64|trim\w*|to(?:Locale)?(?:Lower|Upper)Case|normalize|valueOf|pad(?:Start|End)|replace(?:All)?|filter|sort|flat|values|concat|join|catch|bind)$/;
const CUTS_RECEIVER = /^(?:slice|substr|substring|subarray|split|match|pop|shift|at)$/;
const KEEPS_ARGUMENT =
  /^(?:from|String|Buffer|Uint8Array|Set|atob|btoa|(?:en|de)codeURI(?:Component)?|encode|decode|trim|resolve|freeze|values|promisify|parse(?:Async)?|__importDefault|__importStar|_interopRequire\w+)$|(?:hex(?:lify)?|base(?:32|64)(?:url)?(?:(?:en|de)code)?|b64|to(?:Buffer|Bytes|String))$/i;
const GETS_FIELD = /^(?:get|getAll|getOrThrow|getString|getItem|getSetting|getConfig|get_?Env)$/i;
const GETS_PART: Record<string, string | undefined> = {
  header: 'headers',
  getHeader: 'headers',
  query: 'query',
  param: 'params',
  cookie: 'cookies',
};
const READS_BODY = /^(?:json|text|formData|parseBody|valid)$/;

/** `keyOf` gives the text of a constant. */
export function convertedBy(
  call: CallNode,
  trail: Trail,
  keyOf: (node: Node) => string | undefined,
): [subject: Node, trail: Trail] | undefined {
  const [name, object, [first]] = [nameOf(call.callee) ?? '', objectOf(call.callee), argumentsOf(call)];
  if (object) {
    const part = Object.hasOwn(GETS_PART, name) ? GETS_PART[name] : undefined;
    const key = first && (part || GETS_FIELD.test(name)) ? keyOf(first) : undefined;
    if (key !== undefined && /^[\w.:/-]+$/.test(key)) {
      const field = withField(trail, key);
      return [object, part ? withField(field, part) : field];
    }
    if (READS_BODY.test(name) && (!first || name === 'valid')) return [object, withField(trail, 'body')];
    if (name === 'concat' && nameOf(object) === 'Buffer' && first)
      return [first, withField({ ...trail, isJoined: true }, ANY)];
    if (name === 'join') return [object, withField({ ...trail, isJoined: true }, ANY)];
    if (KEEPS_RECEIVER.test(name) && !(first && nameOf(object) === 'Object')) return [object, trail];
    if (CUTS_RECEIVER.test(name)) return [object, asPiece(trail)];
    if (name === 'exec' && first) return [first, asPiece(trail)];
    if (name === 'find') return first && isFunction(first) ? [object, withField(trail, ANY)] : undefined;
    if (name === 'map' && isElement(trail.fields[0] ?? ANY) && isTidying(first)) return [object, trail];
  }
  if (/^safeParse/.test(name) && first && trail.fields[0] === 'data')
    return [first, { ...trail, fields: trail.fields.slice(1) }];
  // A token that is decoded or parsed with a key is no longer what was sent.
  const hasKey =
    /code$|^parse/.test(name) &&
    argumentsOf(call)
      .slice(1)
      .some((each) => !stringValueOf(each));
  const isSize =
    first &&
    (typeof (first as NodeOf<'Literal'>).value === 'number' || /len(?:gth)?$|size$/i.test(nameOf(first) ?? ''));
  return first && KEEPS_ARGUMENT.test(name) && !hasKey && !isSize ? [first, trail] : undefined;
}

/** As `(item) => item.trim()`. */
function isTidying(callback: Node | undefined): boolean {
  const body = callback?.type === 'ArrowFunctionExpression' ? unwrap(callback.body) : undefined;
  return body?.type === 'CallExpression' && KEEPS_RECEIVER.test(nameOf(body.callee) ?? '');
}
