/** The jobs of docs/ci.md, taken from the page itself. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { CHECKERS_FOLDER, HOW_TO_INSTALL_CHECKERS } from '../../../scripts/checkers.mjs';
import { sarifReport } from '../../../reports/sarif.js';
import { LEAKY } from '../../cli/samples.js';
import { CLI, createProject, ROOT } from '../../support/project.js';
import { sarifErrors } from '../support/formats.js';
import { IGNORED, IN_DEPENDENCY, reportOf, samePath, WEBHOOK } from '../support/samples.js';

const PAGE = fs.readFileSync(path.join(ROOT, 'docs/ci.md'), 'utf8');
const RECIPES = [...PAGE.matchAll(/^```yaml\n(.*?)^```$/gms)].map(([, text]) => text);
const WORKFLOWS = RECIPES.filter((text) => /\buses: /.test(text));
const PROGRAMS = path.join(CHECKERS_FOLDER, 'bin');

describe('on GitHub', () => {
  /** Only CI must have the programs. */
  function withCheckers(context) {
    if (!fs.existsSync(PROGRAMS)) {
      if (!process.env.CI) context.skip(HOW_TO_INSTALL_CHECKERS);
      throw new Error(HOW_TO_INSTALL_CHECKERS);
    }
    return { PATH: [PROGRAMS, process.env.PATH].join(path.delimiter) };
  }

  const lint = (input, context) => createProject().exec(['actionlint', '-'], { input, env: withCheckers(context) });

  test('actionlint finds nothing in any workflow', async (context) => {
    expect(WORKFLOWS.length).toBeGreaterThanOrEqual(2);
    for (const workflow of WORKFLOWS) expect(await lint(workflow, context)).toMatchObject({ status: 0, stdout: '' });
  });

  test.for([
    [/upload-artifact@v\d+/, 'upload-artifact@v3', 'too old'],
    ['npm ci', 'npm ci $FLAGS', 'shellcheck'],
  ])('actionlint would object to a change of %s', async ([before, after, complaint], context) => {
    expect((await lint(WORKFLOWS[0].replace(before, after), context)).stdout).toContain(complaint);
  });

  test("the jq step drops what is accepted, and moves a dependency's finding to the project's line", async (context) => {
    const { run } = parse(WORKFLOWS[0]).jobs.eqtrace.steps.find(({ id }) => id === 'sarif');
    const sarif = sarifReport(reportOf([WEBHOOK, IGNORED, IN_DEPENDENCY]), samePath);
    const project = createProject({ 'eqtrace-report/report.sarif': sarif });
    expect(await project.exec(['sh', '-ec', run], { env: withCheckers(context) })).toMatchObject({ status: 0 });

    const log = JSON.parse(project.read('eqtrace.sarif'));
    expect(sarifErrors(log)).toEqual([]);
    const seen = log.runs[0].results.map(({ locations: [{ physicalLocation }], partialFingerprints }) => [
      `${physicalLocation.artifactLocation.uri}:${physicalLocation.region.startLine}`,
      partialFingerprints.primaryLocationLineHash,
    ]);
    expect(seen).toEqual([
      ['src/webhook.ts:14', undefined],
      ['src/admin.js:18', IN_DEPENDENCY.id],
    ]);
  });
});

describe('on GitLab', () => {
  const jobs = parse(RECIPES.find((text) => /\bsarif: /.test(text)));

  async function statusOf({ script }, project) {
    const lines = script
      .filter((line) => line !== 'npm ci')
      .map((line) => line.replace('npx eqtrace', `node '${CLI}'`));
    return (await project.exec(['sh', '-ec', lines.join('\n')])).status;
  }

  test.each([
    ['a leak', LEAKY['app.js'], [0, 1]],
    ['no leak', LEAKY['clean.js'], [0, 0]],
    ['a failing test', 'process.exit(1);', [1, 1]],
    ['a test that fails with status 10', 'process.exit(10);', [0, 1]],
  ])('with %s, the job that uploads SARIF and the verdict end as they should', async (_, app, statuses) => {
    const project = createProject({ ...LEAKY, 'app.js': app, 'package.json': { scripts: { test: 'node app.js' } } });
    expect([await statusOf(jobs.eqtrace, project), await statusOf(jobs['eqtrace-verdict'], project)]).toEqual(statuses);
    const uploads = Object.values(jobs.eqtrace.artifacts.reports);
    expect(uploads.filter((file) => !fs.existsSync(path.join(project.dir, file)))).toEqual([]);
  });
});
