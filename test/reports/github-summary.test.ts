import { marked } from 'marked';
import { expect, test } from 'vitest';
import { githubSummary } from '../../reports/github-summary.js';
import { xmlElements } from './support/formats.js';
import {
  faultyReport,
  HOSTILE_SHOWN,
  hostileReport,
  manyFindings,
  reportOf,
  typicalReport,
  WEBHOOK,
} from './support/samples.js';

function rendered(report) {
  const html = marked.parse(githubSummary(report)).replaceAll('<details open>', '<details>');
  return xmlElements(`<body>${html}</body>`);
}

test('matches the golden file', async () => {
  await expect(githubSummary(typicalReport())).toMatchFileSnapshot('golden/job-summary.md');
});

test('a fault is in the heading, with its cause below', () => {
  expect(githubSummary(faultyReport())).toMatch(/^## .* Incomplete run$[^]*Nothing was watched/m);
});

test('hostile text is rendered only as code', () => {
  const elements = rendered(hostileReport());
  const holders = elements.filter(({ text }) => text.includes('onerror'));
  expect(holders.length).toBeGreaterThan(5);
  for (const { tag, text } of holders)
    expect({ tag, text }).toEqual({ tag: 'code', text: expect.stringContaining(HOSTILE_SHOWN) });
  expect(elements.filter(({ tag }) => ['img', 'a', 'strong', 'script'].includes(tag))).toEqual([]);
});

test("thousands of findings stay well within GitHub's limit of 1 MiB", () => {
  const summary = githubSummary(reportOf(manyFindings(3000)));
  expect(Buffer.byteLength(summary)).toBeLessThan(512 * 1024);
  expect(summary).toMatch(/\d+ more findings are in the report/);
});

test('the checks that no test ran are one list', () => {
  const summary = githubSummary(reportOf([{ ...WEBHOOK, rule: 'untested-compare', level: 'note' }]));
  expect(summary).toContain('### Checks that no test ran\n\n```text\nsrc/webhook.ts:14:7\n');
  expect(summary).not.toContain('<details');
});
