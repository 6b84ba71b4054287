import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { UsageError } from '../../config/usage-error.js';
import { loadBaseline } from '../../reports/baseline.js';
import { clearReports } from '../../reports/files.js';
import { publish } from '../../reports/publish.js';
import { createProject } from '../support/project.js';
import { workflowCommands } from './support/formats.js';
import { CONFIG, IGNORED, IN_DEPENDENCY, LENGTH_NOTE, resultsOf, WEBHOOK } from './support/samples.js';

const FILES = ['gl-code-quality-report.json', 'junit.xml', 'report.html', 'report.json', 'report.sarif'];

/** A project, and a function that publishes findings into it. */
function setUp(files) {
  const project = createProject(files);
  const stderr = { text: '', write: (text) => (stderr.text += text) };
  const baseline = path.join(project.dir, 'base.json');
  function run(findings, { config, env = {}, isTTY, ...options } = {}) {
    Object.assign(stderr, { text: '', isTTY });
    const results = resultsOf(findings, { ...options, config: { root: project.dir, outDir: project.out, ...config } });
    return publish({ ...results, env, stderr });
  }
  const update = (findings, options) => run(findings, { ...options, config: { baseline, updateBaseline: true } });
  const baselineIds = () => JSON.parse(project.read(baseline)).findings.map(({ id }) => id);
  return { project, stderr, baseline, run, update, baselineIds };
}

test('writes every format, and clearReports removes those and nothing else', () => {
  const { project, run } = setUp({ 'tmp/appmap/eqtrace/notes.txt': 'mine' });
  run([]);
  expect(fs.readdirSync(project.out).sort()).toEqual([...FILES, 'notes.txt'].sort());
  clearReports(project.out);
  expect(fs.readdirSync(project.out)).toEqual(['notes.txt']);
  clearReports(path.join(project.dir, 'absent'));
});

test.each([
  ['warning', WEBHOOK, true],
  ['warning', IN_DEPENDENCY, true],
  ['warning', LENGTH_NOTE, false],
  ['warning', IGNORED, false],
  ['error', WEBHOOK, true],
  ['error', IN_DEPENDENCY, false],
  ['never', WEBHOOK, false],
])('--fail-on %s (%#)', (failOn, finding, failing) => {
  expect(setUp().run([finding], { config: { failOn } })).toEqual({ failing });
});

test.each([
  [true, {}, true],
  [true, { NO_COLOR: '' }, true],
  [true, { NO_COLOR: '1' }, false],
  [true, { TERM: 'dumb' }, false],
  [false, { CI: 'true' }, false],
])('terminal: %s, environment: %j, colour: %s', (isTTY, env, colour) => {
  const { run, stderr } = setUp();
  run([WEBHOOK], { isTTY, env });
  expect(stderr.text.includes('\x1b[')).toBe(colour);
});

describe('when a file cannot be written', () => {
  test('names it, prints no summary and leaves no other report', () => {
    const { project, run, stderr } = setUp({ 'tmp/appmap/eqtrace/junit.xml/file': '' });
    expect(() => run([])).toThrow(UsageError);
    expect(() => run([])).toThrow(/junit\.xml: cannot be written \(EISDIR/);
    expect(stderr.text).toBe('');
    expect(fs.readdirSync(project.out)).toEqual(['junit.xml']);
  });

  test('says so if the output folder is a file', () => {
    expect(() => setUp({ 'tmp/appmap/eqtrace': '' }).run([])).toThrow(/report\.json: cannot be written/);
  });

  test.runIf(fs.existsSync('/dev/full'))('says so if the disk is full', () => {
    const { project, run, stderr } = setUp({ 'tmp/appmap/eqtrace/notes.txt': '' });
    fs.symlinkSync('/dev/full', path.join(project.out, `report.sarif.${process.pid}.tmp`));
    expect(() => run([])).toThrow(/report\.sarif: cannot be written \(ENOSPC: no space left on device\)/);
    expect(stderr.text).toBe('');
    expect(fs.readdirSync(project.out)).toEqual(['notes.txt']);
  });
});

describe('under a CI service', () => {
  test('GitHub Actions gets annotations, and an addition to the job summary', () => {
    const { project, run, stderr } = setUp({ 'summary.md': '# Tests' });
    run([WEBHOOK], { env: { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: path.join(project.dir, 'summary.md') } });
    expect(workflowCommands(stderr.text)).toMatchObject([{ name: 'error', file: 'src/webhook.ts' }]);
    expect(stderr.text).toMatch(/report\.html\n$/);
    expect(project.read('summary.md')).toMatch(/^# Tests\n## .* 1 error/);
    run([WEBHOOK]);
    expect(workflowCommands(stderr.text)).toEqual([]);
  });

  test.each([
    ['GITHUB_WORKSPACE', '..', 'project/src/webhook.ts'],
    ['CI_PROJECT_DIR', '..', 'project/src/webhook.ts'],
    ['GITHUB_WORKSPACE', '.', 'src/webhook.ts'],
    ['GITHUB_WORKSPACE', 'elsewhere', 'src/webhook.ts'],
  ])('with %s at %s, the path is %s', (variable, checkout, expected) => {
    const { project, run } = setUp({ 'elsewhere/file': '' });
    run([WEBHOOK], { env: { [variable]: path.join(project.dir, checkout) } });
    for (const name of ['report.sarif', 'gl-code-quality-report.json', 'junit.xml']) {
      expect(project.read(path.join(project.out, name))).toContain(`"${expected}"`);
    }
    expect(project.report().findings[0].site.file).toBe('src/webhook.ts');
  });
});

describe('the baseline', () => {
  test('must exist, unless it is being updated', () => {
    const { project, baseline } = setUp();
    const config = { ...CONFIG, root: project.dir, baseline };
    expect(() => loadBaseline(config)).toThrow(/^base\.json: .*missing.*--update-baseline/);
    expect(() => loadBaseline({ ...config, updateBaseline: true })).not.toThrow();
  });

  test('is never written over a file of another kind', () => {
    const { project, update } = setUp({ 'base.json': '{ "name": "mine" }' });
    expect(() => update([WEBHOOK])).toThrow('not an eqtrace baseline');
    expect(project.read('base.json')).toBe('{ "name": "mine" }');
  });

  test('takes in the findings that no ignore accepts, and drops those that are gone', () => {
    const { update, baselineIds, stderr } = setUp();
    expect(update([WEBHOOK, IGNORED, LENGTH_NOTE])).toEqual({ failing: false });
    expect(baselineIds()).toEqual([LENGTH_NOTE.id, WEBHOOK.id]);
    update([WEBHOOK, IN_DEPENDENCY]);
    expect(baselineIds()).toEqual([IN_DEPENDENCY.id, WEBHOOK.id]);
    expect(stderr.text).toContain('Updated base.json: 2 entries (1 added, 1 removed).');
  });

  test('keeps a reason that was written by hand, and a link to a shared file', () => {
    const { project, update, baseline } = setUp({
      'shared.json': { version: 1, findings: [{ id: WEBHOOK.id, reason: 'until May' }] },
    });
    fs.symlinkSync('shared.json', baseline);
    update([WEBHOOK]);
    expect(project.report().findings[0].accepted).toEqual({ by: 'baseline', reason: 'until May' });
    expect(JSON.parse(project.read('shared.json')).findings).toMatchObject([
      { rule: WEBHOOK.rule, reason: 'until May' },
    ]);
  });

  test.each([
    ['a subset', { coverage: { subset: true } }],
    ['a command that failed', { commandStatus: 1 }],
  ])('neither reports nor drops an entry after %s', (_, options) => {
    const { project, run, update, baseline, baselineIds } = setUp();
    update([WEBHOOK]);
    run([], { ...options, config: { baseline } });
    expect(project.report().baseline.stale).toEqual([]);
    update([IN_DEPENDENCY], options);
    expect(baselineIds()).toEqual([IN_DEPENDENCY.id, WEBHOOK.id]);
  });

  test('is left alone after a fault', () => {
    const { update, baselineIds, stderr } = setUp();
    update([WEBHOOK]);
    update([IN_DEPENDENCY], { faults: ['a.appmap.json is cut off.'] });
    expect(baselineIds()).toEqual([WEBHOOK.id]);
    expect(stderr.text).toContain('The baseline was not updated');
  });
});
