import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { compares, foreignAppMap, GUESS, inCheck, SECRET, string } from '../recorder/samples.js';
import { createProject } from '../support/project.js';
import { LEAKY, TEST_COMMAND } from './samples.js';

const FOREIGN = { 'maps/deep/leak.appmap.json': foreignAppMap(), 'maps/notes.json': '{' };

test('searches folders for *.appmap.json only, and lets no raw value out', async () => {
  const project = createProject({ ...FOREIGN, 'maps/named.appmap.json': foreignAppMap(undefined, { name: SECRET }) });
  fs.symlinkSync('..', path.join(project.dir, 'maps/deep/loop'));
  const { status, stdout, stderr } = await project.eqtrace(['scan', 'maps', './maps/deep/leak.appmap.json']);

  expect([status, stdout]).toEqual([10, '']);
  expect(stderr).toContain('app/user.rb:12');
  expect(stderr).toContain('2 recordings');
  expect(stderr).toMatch(/fix +compare with OpenSSL.secure_compare\n/);
  const output = [stderr, ...fs.readdirSync(project.out).map((name) => project.read(path.join(project.out, name)))];
  for (const value of [SECRET, GUESS]) {
    for (const encoding of ['utf8', 'hex', 'base64']) {
      expect(output.join('')).not.toContain(Buffer.from(value).toString(encoding).slice(0, 8));
    }
  }
});

test('uses the configured patterns', async () => {
  const project = createProject({
    'other.yml': 'eqtrace:\n  patterns: { acme-key: "^acme_[0-9a-f]{8}$" }\n',
    'one.json': foreignAppMap([inCheck(compares(string('acme_0123abcd')))]),
  });
  expect((await project.eqtrace(['scan', 'one.json'])).status).toBe(0);
  expect((await project.eqtrace(['scan', 'one.json', '--config', 'other.yml'])).status).toBe(10);
});

test('names damaged and missing files, reports the others, and exits 2', async () => {
  const project = createProject({ ...FOREIGN, 'maps/cut.appmap.json': '{"events":[', 'maps/x.appmap.json': {} });
  const { status, stderr } = await project.eqtrace(['scan', 'maps', 'absent']);
  expect(status).toBe(2);
  for (const text of ['cut.appmap.json is cut short', 'x.appmap.json is JSON, but not', 'absent: no such file']) {
    expect(stderr).toContain(text);
  }
  expect(project.report().findings).toHaveLength(1);
});

test('a folder without recordings is status 2, and leaves no earlier report', async () => {
  const project = createProject({ ...FOREIGN, 'empty/readme.txt': '' });
  await project.eqtrace(['scan', 'maps']);
  const result = await project.eqtrace(['scan', 'empty']);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('empty: no recordings') });
  expect(fs.readdirSync(project.out)).toEqual([]);
});

test('passes with --fail-on never, and with a baseline', async () => {
  const project = createProject(FOREIGN);
  for (const flags of ['--fail-on never', '--baseline b.json --update-baseline', '--baseline b.json']) {
    expect((await project.eqtrace(['scan', 'maps', ...flags.split(' ')])).status, flags).toBe(0);
  }
});

test('gives what run gave, and keeps the recordings when it reports into their folder', async () => {
  const project = createProject(LEAKY);
  await project.run(TEST_COMMAND);
  const { findings, cleared, coverage } = project.report();
  const recordings = fs.readdirSync(path.join(project.out, 'recordings'));

  expect((await project.eqtrace(['scan', project.out, '--out', project.out])).status).toBe(10);
  expect(findings).toHaveLength(1);
  expect(project.report()).toMatchObject({ findings, cleared, coverage });
  expect(fs.readdirSync(path.join(project.out, 'recordings'))).toEqual(recordings);
});

test('merges shards from different checkouts whose sources are gone', async () => {
  const merger = createProject({ 'package.json': {} }, { name: 'artifacts' });
  for (const name of ['first', 'second']) {
    const checkout = createProject(LEAKY, { name });
    await checkout.run(['node', '--test', `test/${name}.test.js`], { flags: ['--out', path.join(merger.dir, name)] });
    checkout.remove();
  }
  fs.cpSync(path.join(merger.dir, 'first'), path.join(merger.dir, 'copy'), { recursive: true });

  const { status, stderr } = await merger.eqtrace(['scan', 'first', 'second', 'copy']);
  expect(status).toBe(10);
  expect(stderr).toContain('guess === apiKey()');
  const { findings, coverage } = merger.report();
  expect(findings).toMatchObject([{ tests: [{ name: 'refuses one guess' }, { name: 'refuses another' }] }]);
  expect(coverage.tests).toBe(2);
  expect(merger.report().project).toBe('project');
});

test('the recordings of a run that watched nothing are not clean either', async () => {
  const project = createProject();
  await project.run(['sh', '-c', 'exit 0']);
  const { faults } = project.report();
  expect((await project.eqtrace(['scan', 'tmp'])).status).toBe(2);
  expect(faults).toHaveLength(1);
  expect(project.report().faults).toEqual(faults);
});

test('a run whose command failed is as incomplete when scanned, and costs the baseline no entry', async () => {
  const baseline = { version: 1, findings: [{ id: 'not-reached' }] };
  const project = createProject({ 'clean.js': LEAKY['clean.js'], 'base.json': baseline });
  await project.run(['sh', '-c', 'node clean.js; exit 3']);
  const { stderr } = await project.eqtrace(['scan', 'tmp', '--baseline', 'base.json', '--update-baseline']);
  expect(stderr).toContain('The command failed with status 3');
  expect(project.report().outcome).toBe('incomplete');
  expect(JSON.parse(project.read('base.json'))).toEqual(baseline);
});
