/** Chooses the mend for a finding's remedy. */
import type { Node } from 'oxc-parser';
import type { Remedy } from '../../../rules/finding.js';
import { callPartsOf, type SourceTree } from '../text/source-tree.js';
import type { Advice, Edit, EditTarget, Mend } from './edit.js';
import { compareStrings, hideLength, replaceCheck } from './faulty-check.js';
import { awaitResult, useResult } from './lost-result.js';
import { isEqualityTest, mendOperator } from './operator.js';
import { compareOther } from './other-value.js';
import { COMPARE_BY_HAND, mendPairCall } from './pair-call.js';
import { mendSearch, SEARCH_HELPERS } from './search.js';
import { refusingUnsetText, requireSecret } from './unset-secret.js';

/** The advice for what is never edited, whatever its code looks like. */
export function adviceWithoutSource({ method, operator, remedy }: EditTarget): Advice | undefined {
  if (remedy !== 'constant-time' && remedy !== 'require-secret') return undefined;
  if (method === 'loop')
    return { advice: 'Replace the whole loop, and any check of the lengths before it, with one call.' };
  if (method === 'labelled')
    return { advice: 'Compare the two values like this, here or inside the function that is called.' };
  return operator === 'switch' ? { advice: 'Switch on true instead, and give every case its own check.' } : undefined;
}

const replaceComparison: Mend = (tree, node, target) => {
  if (isEqualityTest(node)) return mendOperator(tree, node, target);
  const call = callPartsOf(node);
  if (!call) return COMPARE_BY_HAND;
  return (SEARCH_HELPERS.has(call.name) ? mendSearch : mendPairCall)(tree, node, call, target);
};

const makeConstantTime: Mend = (tree, node, target) => {
  const edit = replaceComparison(tree, node, target);
  return 'advice' in edit ? edit : refusingUnsetText(tree, node, edit);
};

const guardSecret: Mend = (tree, node, target) => {
  if (target.method === 'constant-time') return requireSecret(tree, node, target);
  const inner = replaceComparison(tree, node, target);
  return 'advice' in inner ? inner : requireSecret(tree, node, target, inner);
};

const MENDS: Record<Remedy, Mend> = {
  'constant-time': makeConstantTime,
  'compare-strings': compareStrings,
  'hide-length': hideLength,
  'replace-check': replaceCheck,
  'use-result': useResult,
  'await-result': awaitResult,
  'compare-other': compareOther,
  'require-secret': guardSecret,
};

export function isRemedy(name: string): name is Remedy {
  return Object.hasOwn(MENDS, name);
}

export function editFor(tree: SourceTree, node: Node, target: EditTarget): Edit | Advice {
  return adviceWithoutSource(target) ?? MENDS[target.remedy](tree, node, target);
}
