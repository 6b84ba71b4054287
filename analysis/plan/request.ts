/** Requests that never cross a socket: Fetch `Request` objects, in-memory injection, serverless events and mocks. */
import type { Node } from 'oxc-parser';
import { argumentsOf, canShortCircuit, keyName, nameOf, objectNameOf, objectOf } from '../parse/syntax.js';
import type { Construct, Draft } from './draft.js';

const REQUEST = /^_?(?:req|request|ctx|event|incoming)$/;
const PARTS = new Map([
  ['headers', 'header'],
  ['cookies', 'cookie'],
  ['query', 'query'],
  ['queryStringParameters', 'query'],
  ['params', 'path'],
  ['body', 'body'],
  ['payload', 'body'],
]);

function probePart(node: Node, part: string, draft: Draft): void {
  draft.wrap(node, '$.request(', `,'${part}')`);
}

/** Probes what a request is made from: a URL, options, or both. */
function probeMaking(node: Parameters<typeof argumentsOf>[0], draft: Draft): void {
  for (const argument of argumentsOf(node).slice(0, 2)) probePart(argument, 'whole', draft);
}

export const request: Construct = {
  MemberExpression(node, draft) {
    const part = PARTS.get(nameOf(node) ?? '');
    if (part && REQUEST.test(objectNameOf(node) ?? '') && draft.isPlainValue(node)) probePart(node, part, draft);
  },

  VariableDeclarator({ id, init }, draft) {
    if (id.type !== 'ObjectPattern' || !init || !REQUEST.test(nameOf(init) ?? '')) return;
    const takesPart = id.properties.some(
      (each) => each.type === 'Property' && PARTS.has(keyName(each.key, each.computed) ?? ''),
    );
    if (takesPart) probePart(init, 'whole', draft);
  },

  NewExpression(node, draft) {
    if (/^(?:Next)?Request$/.test(nameOf(node.callee) ?? '')) probeMaking(node, draft);
  },

  CallExpression(node, draft) {
    const [name, object] = [nameOf(node.callee), objectOf(node.callee)];
    if (!object) return;
    if (name === 'inject') return probeMaking(node, draft);
    const isBodyRead = (name === 'json' || name === 'formData') && REQUEST.test(nameOf(object) ?? '');
    if (isBodyRead && draft.parent?.type === 'AwaitExpression') probePart(draft.parent, 'body', draft);
    if (name === 'get' && nameOf(object) === 'searchParams' && !canShortCircuit(object))
      probePart(object, 'query', draft);
  },
};
