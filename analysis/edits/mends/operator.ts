/** `===`, `!==`, `==` and `!=`. */
import type { Node } from 'oxc-parser';
import type { NodeOf } from '../../parse/syntax.js';
import { asArgument, callPartsOf, type SourceTree } from '../text/source-tree.js';
import { type Fragment, recompose } from '../text/splices.js';
import { isPlainRead, valueKindOf } from '../text/value-kinds.js';
import { equalityCaveats } from './caveats.js';
import { type Advice, type Edit, type EditTarget, secretSideOf } from './edit.js';

type EqualityTest = NodeOf<'BinaryExpression'> & { operator: '===' | '!==' | '==' | '!=' };

export function isEqualityTest(node: Node | undefined): node is EqualityTest {
  return node?.type === 'BinaryExpression' && /^[!=]==?$/.test(node.operator);
}

/** `safeEqual` gives false for two numbers, so it would refuse the right guess. */
export function adviceForNumbers(tree: SourceTree, sides: Node[]): Advice | undefined {
  if (!sides.some((side) => valueKindOf(tree, side) === 'number')) return undefined;
  return { advice: 'One side can be a number. First turn it into a string with String(), and then compare like this.' };
}

/** `==` turns bytes into a string when the other side is one. `String()` would also turn `undefined` into one. */
function asText(side: Node): Fragment[] {
  const isTight = isPlainRead(side) || callPartsOf(side) !== undefined;
  return isTight ? [side, '?.toString()'] : ['(', asArgument(side), ')?.toString()'];
}

export function mendOperator(tree: SourceTree, node: EqualityTest, target: EditTarget): Edit | Advice {
  const sides = [node.left, node.right];
  const numbers = adviceForNumbers(tree, sides);
  if (numbers) return numbers;

  const isLoose = node.operator.length === 2;
  let bytes: Node | undefined;
  if (isLoose) {
    const [secretType, guessType] = target.operands.map(({ type }) => type);
    const secret = secretSideOf(tree, sides, target);
    const seen = sides.filter((side) => secret && (side === secret ? secretType : guessType) === 'bytes');
    const written = sides.filter((side) => valueKindOf(tree, side) === 'bytes');
    bytes = [seen, written].find(({ length }) => length === 1)?.[0];
    if (!bytes && secretType !== guessType) {
      return { advice: 'One side is bytes. Turn it into a string, and compare the two like this.' };
    }
  }
  const [a = [], b = []] = sides.map((side) => (side === bytes ? asText(side) : [asArgument(side)]));
  const not = node.operator.startsWith('!') ? '!' : '';
  return {
    node,
    trueMeans: not ? 'mismatch' : 'match',
    calls: 'safeEqual',
    splices: (name) => recompose(tree, node, [`${not}${name}(`, ...a, ', ', ...b, ')']),
    caveats: equalityCaveats(tree, sides, isLoose),
  };
}
