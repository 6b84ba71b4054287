/**
 * eqtrace 0.1.0 wrote the recordings, report.json and baseline.json in fixtures/, from a run of fixtures/project.
 * Users have such files, so never write these again: if a test fails, mend the source.
 */
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { reportErrors } from '../../reports/support/formats.js';
import { createProject } from '../../support/project.js';

const fixture = (name) => path.join(import.meta.dirname, 'fixtures', name);
const parsed = (name) => JSON.parse(fs.readFileSync(fixture(name), 'utf8'));
const released = parsed('report.json');

const identities = ({ findings }) => findings.map(({ id, rule, site }) => `${site.file}:${site.line} ${rule} ${id}`);
const verdicts = ({ findings }) =>
  Object.fromEntries(findings.map(({ id, level, failing, accepted }) => [id, { level, failing, accepted }]));

let project;
beforeAll(() => {
  project = createProject({ 'baseline.json': fs.readFileSync(fixture('baseline.json')) }, { keep: true });
  fs.cpSync(fixture('project'), project.dir, { recursive: true });
  // Git ignores a folder of this name.
  fs.renameSync(path.join(project.dir, 'vendor'), path.join(project.dir, 'node_modules'));
});
afterAll(() => project.remove());

test('the released report fits the schema, and has each rule in the project and in a dependency', () => {
  expect(reportErrors(released)).toEqual([]);
  expect(new Set(released.findings.map(({ rule, site }) => `${rule} ${Boolean(site.package)}`)).size).toBe(6);
});

test('the recordings scan to the same ids, levels and ignores', async () => {
  const { status, stderr } = await project.eqtrace(['scan', fixture('recordings')]);
  expect(status, stderr).toBe(10);
  expect(identities(project.report())).toEqual(identities(released));
  expect(verdicts(project.report())).toEqual(verdicts(released));
});

test('an update from the recordings leaves the baseline as it was', async () => {
  const flags = ['--baseline', 'baseline.json', '--update-baseline'];
  const { status, stderr } = await project.eqtrace(['scan', fixture('recordings'), ...flags]);
  expect(status, stderr).toBe(0);
  expect(JSON.parse(project.read('baseline.json'))).toEqual(parsed('baseline.json'));
});

test('a new run under the same appmap.yml gives the same ids, and the baseline accepts them', async () => {
  const flags = ['--baseline', fixture('baseline.json')];
  const { status, stderr } = await project.run(['node', '--test', 'test/lockers.js'], { flags });
  const findings = project.report().findings.filter(({ rule }) => released.findings.some((old) => old.rule === rule));
  expect(identities({ findings }).sort()).toEqual(identities(released).sort());
  expect(findings.filter(({ accepted }) => !accepted)).toEqual([]);
  expect(status, stderr).toBe(0);
});
