import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ownRecordingFiles } from '../../recorder/recording-files.js';
import { LEAKY, TEST_COMMAND } from '../cli/samples.js';
import { createProject, TOOLS } from '../support/project.js';
import { comparisonAt, coverageWith, inTest, KEY, KEY_SOURCE, OTHER, readFiles, writeRun } from './samples.js';

const { validate } = createRequire(import.meta.url)(path.join(TOOLS, '@appland/appmap-validate'));

async function scannerFindings(project) {
  project.write({ 'appmap.yml': 'name: shop', 'scanner.yml': 'checks:\n  - rule: insecure-compare\n' });
  const scanner = [process.execPath, path.join(TOOLS, '@appland/scanner/built/cli.js'), 'scan'];
  const env = { APPMAP_TELEMETRY_DISABLED: 'true' };
  await project.exec([...scanner, '--appmap-dir', 'tmp', '--config', 'scanner.yml'], { env });
  return JSON.parse(project.read('appmap-findings.json')).findings.map(({ event }) => `${event.path}:${event.lineno}`);
}

const EVERY_FACT = comparisonAt(4, {
  site: {
    file: 'node_modules/old-auth/índex.js',
    line: 4,
    column: 7,
    package: { name: 'old-auth', version: '1.2.3' },
    functionName: 'verify',
    endLine: 4,
    endColumn: 14,
    code: 'a === b',
    occurrence: 1,
    excerpt: { firstLine: 3, lines: ['// \ud800 "\\', '  if (a === b)'], markStart: 14, markEnd: 21 },
    moduleKind: 'module',
    inTestFile: false,
    ignore: { reason: '' },
  },
  operands: [
    {
      ...KEY,
      code: 'a',
      secret: { ...KEY_SOURCE, part: 'cut', fresh: true, fixedLength: true },
      nameHint: 'signature',
    },
    {
      ...OTHER,
      type: 'bytes',
      pattern: { id: 'jwt', description: 'a signed JWT', part: 'joined' },
      bcrypt: false,
      literal: true,
      wordLike: true,
      presented: 'the x-api-key header',
      decodedFrom: { encoding: 'latin1', ascii: false },
    },
  ],
  circumstances: ['guarded', 'assertion'],
  time: 1_700_000_000_123,
  trace: { traceId: '1'.repeat(32), spanId: '2'.repeat(16) },
});

const RECORDINGS = [
  { test: { file: 'server.js' }, comparisons: [comparisonAt(1)] },
  { test: {}, comparisons: [comparisonAt(2)] },
  inTest('auth > accepts the key', EVERY_FACT, comparisonAt(5), comparisonAt(5, { method: 'length' })),
  inTest('auth > refuses another', comparisonAt(6, { method: 'constant-time', operator: 'timingSafeEqual' })),
];

test('writes a file for each test with an event and one for the run, which read back exactly', () => {
  const coverage = coverageWith({ blindSpots: [{ kind: 'file', message: 'It is too large.', file: 'big.js' }] });
  const files = writeRun(createProject().out, [...RECORDINGS, inTest('does nothing')], { coverage });

  expect(files.map((file) => path.basename(file).slice('eqtrace-12345678-'.length))).toEqual([
    '0000-run.appmap.json',
    '0001-auth-accepts-the-key.appmap.json',
    '0002-auth-refuses-another.appmap.json',
  ]);
  const result = readFiles(files);
  expect(result.read).toStrictEqual(RECORDINGS);
  expect(result.coverage).toStrictEqual(coverage);
  expect(result.faults).toEqual([]);
});

test('is not swayed by the OpenTelemetry settings of the application', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('OTEL_SDK_DISABLED', 'true');
  vi.stubEnv('OTEL_TRACES_SAMPLER', 'always_off');
  for (const limit of ['ATTRIBUTE_COUNT', 'ATTRIBUTE_VALUE_LENGTH']) {
    for (const scope of ['', 'SPAN_']) vi.stubEnv(`OTEL_${scope}${limit}_LIMIT`, '1');
  }
  expect(readFiles(writeRun(createProject().out, RECORDINGS)).read).toEqual(RECORDINGS);
});

test('gives hostile and clashing test names safe files of their own', () => {
  const names = ['../../etc/x', 'CON', 'con', '', '日本語', 'a\0b\n\x1b[2J', 'é'.repeat(5000), 'same', 'same', '-rf .'];
  const { out } = createProject();
  const files = writeRun(
    out,
    names.map((name) => inTest(name, comparisonAt(1))),
  );

  expect(fs.readdirSync(out, { recursive: true })).toHaveLength(names.length + 2);
  for (const file of files) expect(path.basename(file)).toMatch(/^[a-z0-9-]{1,90}\.appmap\.json$/);
  expect(readFiles(files).read.map(({ test }) => test.name)).toEqual(names);
});

test.each([
  ['a busy run', RECORDINGS],
  ['a run without events', []],
])("AppMap's validator accepts every file of %s", (_name, recordings) => {
  for (const file of writeRun(createProject().out, recordings)) {
    expect(validate(JSON.parse(fs.readFileSync(file, 'utf8')))).toBe('1.13.0');
  }
});

test("AppMap's scanner finds the comparisons of secrets, and none of the safe ones", async () => {
  const project = createProject();
  const recordId = { ...OTHER, fingerprint: 'c3', secret: { origin: 'random', description: 'a UUID', part: 'whole' } };
  const comparisons = [
    comparisonAt(10, { method: 'length' }),
    comparisonAt(10),
    comparisonAt(20, { method: 'length' }),
    comparisonAt(30, { method: 'constant-time', operator: 'timingSafeEqual' }),
    comparisonAt(40, { operands: [KEY, { ...OTHER, bcrypt: true }] }),
    comparisonAt(50, { operands: [recordId, OTHER] }),
    comparisonAt(60, { operands: [OTHER, KEY], method: 'labelled', operator: 'sameText()' }),
  ];
  writeRun(project.out, [inTest('signs in', ...comparisons)]);

  expect(await scannerFindings(project)).toEqual(['src/auth.js:10', 'src/auth.js:60']);
});

test("AppMap's validator accepts the recordings of a real run, and its scanner finds the labelled secret", async () => {
  const project = createProject(LEAKY);
  await project.run(TEST_COMMAND);
  const versions = ownRecordingFiles(project.out).map((file) => validate(JSON.parse(project.read(file))));
  expect(versions).toEqual(['1.13.0', '1.13.0', '1.13.0']);
  expect(new Set(await scannerFindings(project))).toEqual(new Set(['auth.js:4']));
});
