import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { RULES, ruleNamed } from '../../rules/index.js';
import { ROOT } from '../support/project.js';
import { table } from './support/table.js';

function examplesUnder(heading, page) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const blocks = [...section.matchAll(/^```js\n([^]*?)^```$/gm)];
  return Object.fromEntries(blocks.map(([, code], index) => [`example ${index + 1}`, code]));
}

test("a rule is found by its id and by AppMap's spelling", () => {
  expect(['insecure-compare', 'insecureCompare', 'other'].map((name) => ruleNamed(name)?.id)).toEqual([
    'insecure-compare',
    'insecure-compare',
    undefined,
  ]);
});

for (const { id } of RULES) {
  const page = fs.readFileSync(path.join(ROOT, `docs/rules/${id}.md`), 'utf8');
  const [valid, invalid] = [examplesUnder('Not reported', page), examplesUnder('Reported', page)];

  test(`the page of ${id} has examples of both kinds`, () => {
    expect([valid, invalid].map((examples) => 'example 1' in examples)).toEqual([true, true]);
  });

  table(`the examples on the page of ${id}`, { rule: id, valid, invalid });
}
