/** What `eqtrace fix` would do, as far as the masked text of the comparison shows it. */
import type { PlacedTarget } from '../../analysis/edits/file-plan.js';
import type { HelperFunction } from '../../analysis/edits/helper/helper-text.js';
import type { Advice, EditTarget } from '../../analysis/edits/mends/edit.js';
import { adviceWithoutSource, editFor } from '../../analysis/edits/mends/index.js';
import { SourceTree } from '../../analysis/edits/text/source-tree.js';
import { applySplices } from '../../analysis/edits/text/splices.js';
import { MASK } from '../../analysis/excerpt/known-values.js';
import type { Remedy } from '../../rules/finding.js';
import { markedText } from '../excerpt.js';

export interface ShownEdit {
  advice: string;
  code: string;
  /** True if `code` takes the place of exactly the marked text. Otherwise it is a model to follow. */
  inPlace: boolean;
  calls?: HelperFunction;
}

const CLIPPED = '…';
/** A name of the mask's length, for where the mask hides a name or a number. */
const STAND_IN = 'ꙮꙮꙮ';

/** What each remedy comes to, where the comparison's own text is not enough for an edit. */
const MODELS: Partial<Record<Remedy, (check: string, call: string) => string>> = {
  'use-result': (check, call) => `if (!${call || check}) return refuse();`,
  'await-result': (check, call) => `if (!(await ${call || check})) return refuse();`,
  'compare-other': () => 'safeEqual(guess, secret)',
  'compare-strings': () => 'safeEqual(guess, secret)',
  // The sides of a call may be padded, while those of a loop are the values that it goes through.
  'replace-check': (check, call) => (call ? 'safeEqual(guess, secret)' : check),
  'require-secret': (check) => `if (!secret || !${check}) return refuse();`,
};

function modelFor({ operands, operator, remedy }: EditTarget, written: string): string {
  const [secret, guess] = operands.map(({ code }) => (code?.endsWith(CLIPPED) ? undefined : code));
  const check = `safeEqual(${guess ?? 'guess'}, ${secret ?? 'secret'})`;
  if (operator === 'switch') return `switch (true) {\n  case ${check}:\n    // …\n}`;
  return MODELS[remedy]?.(check, /^[\w$.]+\(.*\)$/s.test(written) ? written : '') ?? check;
}

function readMarked(written: string, file: string): SourceTree | undefined {
  try {
    return written === '' ? undefined : SourceTree.read(written.replaceAll(MASK, STAND_IN), file);
  } catch {
    // The parser is a native module, and a report must come out on a platform that it has no build for.
    return undefined;
  }
}

export function shownEditFor(target: PlacedTarget): ShownEdit {
  const { excerpt, file } = target.site;
  const written = excerpt ? markedText(excerpt) : '';
  const model = ({ advice }: Advice): ShownEdit => {
    const code = modelFor(target, written);
    return { advice, code, inPlace: false, calls: code.includes('safeEqual(') ? 'safeEqual' : undefined };
  };
  const obstacle = adviceWithoutSource(target);
  if (obstacle) return model(obstacle);

  const tree = readMarked(written, file);
  const node = tree?.nodeAt({ start: 0, end: written.length });
  if (!tree || !node) return model({ advice: 'Compare like this, with your own names.' });
  const edit = editFor(tree, node, target);
  if ('advice' in edit) return model(edit);

  const code = applySplices(tree.text, edit.splices(edit.calls ?? '')).replaceAll(STAND_IN, MASK);
  const inPlace = !code.includes(MASK);
  const advice = inPlace
    ? 'Replace the marked code with this.'
    : `Write the marked code like this, with your own text where ${MASK} stands: reports never show what may be a secret.`;
  return { advice: [advice, ...edit.caveats].join(' '), code, inPlace, calls: edit.calls };
}
