/** Searches of a list or a text, and checks of a text's start or end. */
import type { Node } from 'oxc-parser';
import { isFromEnvironment } from '../../parse/syntax.js';
import type { HelperFunction } from '../helper/helper-text.js';
import type { CallParts, SourceTree } from '../text/source-tree.js';
import { recompose } from '../text/splices.js';
import { valueKindOf } from '../text/value-kinds.js';
import { CAVEATS } from './caveats.js';
import { type Advice, type Edit, type EditTarget, helperCall, secretSideOf } from './edit.js';
import { adviceForNumbers } from './operator.js';
import { keepingShortCircuit } from './optional-call.js';

export const SEARCH_HELPERS = new Map<string, HelperFunction>([
  ['startsWith', 'safeStartsWith'],
  ['endsWith', 'safeEndsWith'],
  ['includes', 'safeIncludes'],
  ['indexOf', 'safeIndexOf'],
  ['lastIndexOf', 'safeLastIndexOf'],
]);

export function mendSearch(
  tree: SourceTree,
  call: Node,
  { name, receiver, given }: CallParts,
  target: EditTarget,
): Edit | Advice {
  const [sought] = given;
  if (!receiver || !sought || given.length > 1) {
    return { advice: 'Cut out the part of the text that should be the secret, and compare it like this.' };
  }
  const sides = [receiver, sought];
  const numbers = adviceForNumbers(tree, sides);
  if (numbers) return numbers;
  if (
    target.operands.some(({ type }) => type === 'bytes') ||
    sides.some((side) => valueKindOf(tree, side) === 'bytes')
  ) {
    return { advice: 'Cut out the bytes that should be the secret, and compare them with its bytes like this.' };
  }
  const searchesText =
    target.method === 'search' &&
    (name.endsWith('With') || valueKindOf(tree, receiver) === 'text' || isFromEnvironment(receiver));
  const searchesSecret = searchesText && secretSideOf(tree, sides, target) === receiver;
  return keepingShortCircuit(tree, call, sought, {
    node: call,
    trueMeans: name.endsWith('Of') ? undefined : 'match',
    calls: SEARCH_HELPERS.get(name),
    splices: (helper) => recompose(tree, call, helperCall(helper, receiver, sought)),
    caveats: [CAVEATS.searchTypes, ...(searchesSecret ? [CAVEATS.partOfSecret] : [])],
  });
}
