import assert from 'node:assert';
import { createRequire } from 'node:module';
import { planFile } from '../../../analysis/edits/file-plan.js';
import { HELPER_FUNCTIONS, helperText } from '../../../analysis/edits/helper/helper-text.js';
import { mendText } from '../../../analysis/edits/mended-text.js';
import { SourceTree } from '../../../analysis/edits/text/source-tree.js';
import { Lines } from '../../../analysis/parse/lines.js';

export const HELPER_MODULE = {
  specifier: './safe-equal',
  names: Object.fromEntries(HELPER_FUNCTIONS.map((name) => [name, name])),
};

export const unmarked = (marked) => marked.replace(/[«»]/g, '');

function markedRanges(marked) {
  const [open, ranges] = [[], []];
  [...marked.matchAll(/[«»]/g)].forEach(({ 0: mark, index }, earlierMarks) => {
    if (mark === '«') ranges.push((open[open.length] = { start: index - earlierMarks }));
    else open.pop().end = index - earlierMarks;
  });
  return ranges;
}

/** Mends the comparisons that « and » enclose. Each has one finding for each remedy. */
export function mend(marked, { file = 'a.js', supply = HELPER_MODULE, remedy = 'constant-time', ...finding } = {}) {
  const { sides = ['key', 'guess'], types = ['string', 'string'], method = 'equality', operator = '' } = finding;
  const text = unmarked(marked);
  const [tree, lines] = [SourceTree.read(text, file), new Lines(text)];
  assert(tree, 'the sample parses');
  const targets = markedRanges(marked).flatMap(({ start, end }) => {
    const { line: endLine, column: endColumn } = lines.positionOf(end);
    const site = { file, ...lines.positionOf(start), endLine, endColumn };
    const operands = sides.map((code, index) => ({ code, type: types[index] }));
    return [remedy].flat().map((each) => ({ site, remedy: each, method, operator, operands }));
  });
  const plan = planFile(tree, targets);
  return {
    text: mendText(tree, plan, typeof supply === 'function' ? supply(tree, plan) : supply)?.text,
    advice: plan.results.flatMap((result) => result.advice ?? []),
    caveats: plan.results.flatMap((result) => result.caveats ?? []),
  };
}

/** Runs a CommonJS text, which can require Node's modules and the helper, and gives its exports. */
export function load(text) {
  const module = { exports: {} };
  const require = (name) =>
    name === HELPER_MODULE.specifier
      ? load(helperText(HELPER_FUNCTIONS, { syntax: 'require' }))
      : createRequire(import.meta.url)(name);
  new Function('module', 'exports', 'require', text)(module, module.exports, require);
  return module.exports;
}

/** The body of a function of `key` and `guess`, before and after. */
export function mendBody(body, options = {}, top = '') {
  const source = `${top}module.exports = ${body.includes('async:') ? 'async ' : ''}(key, guess) => {\n${body.replace('async:', '')}\n};\n`;
  const { text, ...rest } = mend(source, options);
  const mended = text.slice(
    text.indexOf('(key, guess) => {\n') + '(key, guess) => {\n'.length,
    text.lastIndexOf('\n};'),
  );
  return { ...rest, text, body: mended, before: load(unmarked(source)), after: load(text) };
}
