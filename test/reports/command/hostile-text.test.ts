import path from 'node:path';
import { marked } from 'marked';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProject } from '../../support/project.js';
import { useChromium } from '../support/chromium.js';
import { reportErrors, sarifErrors, workflowCommands, xmlElements } from '../support/formats.js';

const MARKUP = '</script><img src=x onerror=alert(1)> ]]> %0A ##[error]x **b** ```';
const NAME = `${MARKUP}\n::error::name \x1b[2J`;
const SHOWN_NAME = `${MARKUP}\\n::error::name \\u001b[2J`;
const FILE = '::error::<b>, %0A ]]> [a](b).js';
// As code, because a literal or a comment may hold a secret and is masked before it reaches a report.
const LINE = 'exports.check = (given) => given === mac || (() => [[b]]> b<script>alert(1)<img> b **b** b````);';

const open = useChromium();
let project;
let stderr;
const output = (name) => project.read(path.join(project.out, name));

beforeAll(async () => {
  project = createProject(
    {
      [FILE]: `const mac = require('node:crypto').createHmac('sha256', 'key').update('body').digest('hex');\n${LINE}\n`,
      'a.test.js': `const { check } = require(${JSON.stringify(`./${FILE}`)});
        require('node:test')(${JSON.stringify(NAME)}, () => void check('0'.repeat(64)));`,
    },
    { keep: true },
  );
  const env = { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: path.join(project.dir, 'summary.md') };
  ({ stderr } = await project.run(['node', '--test', 'a.test.js'], { env }));
});
afterAll(() => project.remove());

test('the terminal shows it, and the GitHub runner obeys only the annotation', () => {
  for (const text of [SHOWN_NAME, FILE, LINE]) expect(stderr).toContain(text);
  expect(stderr).not.toContain('\x1b');
  expect(workflowCommands(stderr)).toMatchObject([
    { name: 'error', file: FILE, line: '2', message: expect.stringContaining(SHOWN_NAME) },
  ]);
});

test('the JSON formats hold it, and fit their schemas', () => {
  expect(project.report().findings).toMatchObject([{ site: { file: FILE }, tests: [{ name: NAME }] }]);
  expect(reportErrors(project.report())).toEqual([]);
  const sarif = JSON.parse(output('report.sarif'));
  expect(sarifErrors(sarif)).toEqual([]);
  expect(decodeURIComponent(sarif.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri)).toBe(FILE);
  expect(JSON.parse(output('gl-code-quality-report.json'))).toMatchObject([{ location: { path: FILE } }]);
});

test('JUnit and the job summary hold it as text', () => {
  const holders = (xml) => xmlElements(xml).filter(({ text }) => text.includes(SHOWN_NAME));
  expect(holders(output('junit.xml'))).toMatchObject([{ tag: 'failure' }]);
  const html = marked.parse(project.read('summary.md')).replace('<details open>', '<details>');
  expect(holders(`<body>${html}</body>`)).toMatchObject([{ tag: 'code', text: expect.stringContaining(LINE) }]);
});

test("the HTML report shows it, and the bundle's script works", async (context) => {
  const { page, incidents } = await open(context, output('report.html'));
  const text = await page.locator('.finding').innerText();
  for (const shown of [SHOWN_NAME, FILE, LINE]) expect(text).toContain(shown);
  await page.getByRole('searchbox').fill('no such text');
  expect(await page.locator('#shown').innerText()).toBe('0 of 1 shown');
  expect(await page.locator('img').count()).toBe(0);
  expect(incidents).toEqual([]);
});
