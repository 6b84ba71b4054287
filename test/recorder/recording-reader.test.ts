import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { assess } from '../../rules/assess.js';
import { createProject } from '../support/project.js';
import * as samples from './samples.js';

const { comparisonAt, coverageWith, foreignAppMap, inTest, readContents, readFiles, writeRun } = samples;

const shard = (options) => writeRun(createProject().out, [inTest('signs in', comparisonAt(4))], options);

test('adds up shards, and counts a copy once', () => {
  const first = shard();
  const second = shard({ coverage: coverageWith({ files: 5, subset: true, secretTestFiles: ['test/b.test.js'] }) });
  const copies = first.map((file) => (fs.copyFileSync(file, `${file}.copy`), `${file}.copy`));

  const secretTestFiles = ['test/auth.test.js', 'test/b.test.js'];
  expect(readFiles([...first, ...second, ...copies])).toMatchObject({
    recordings: 4,
    coverage: coverageWith({ processes: 2, files: 5, tests: 4, subset: true, secretTestFiles }),
    faults: [],
  });
  expect(readContents(foreignAppMap(), foreignAppMap())).toMatchObject({ recordings: 1, coverage: { tests: 1 } });
});

test('keeps an unmatched label as a blind spot only if no shard matched it', () => {
  const [everywhere, once] = ['a', 'b'].map((name) => ({ kind: 'label', message: `${name} matched nothing.` }));
  const file = { kind: 'file', message: 'big.js is too large.' };
  const shards = [[everywhere, once, file], [everywhere]].flatMap((blindSpots) =>
    shard({ coverage: coverageWith({ blindSpots }) }),
  );
  expect(readFiles(shards).coverage.blindSpots).toEqual([everywhere, file]);
});

test("repeats a run's fault, and names the shard if there are several", () => {
  const faulty = shard({ fault: 'Nothing was watched.' });
  expect(readFiles(faulty).faults).toEqual(['Nothing was watched.']);
  expect(readFiles([...shard(), ...faulty]).faults).toEqual([`${faulty[0]}: Nothing was watched.`]);
});

test('notices that a recording of a run is missing', () => {
  const [run, oneTest] = shard();
  expect(readFiles([run]).faults).toEqual([expect.stringContaining("only 1 of this run's 2 recordings")]);
  expect(readFiles([oneTest])).toMatchObject({
    faults: [],
    coverage: { subset: true, blindSpots: [{ kind: 'recording' }] },
  });
});

test('groups the recordings that label no comparison into one blind spot', () => {
  const unlabelled = Array.from({ length: 8 }, (_, n) => ({ ...foreignAppMap([], { name: `t${n}` }), classMap: [] }));
  const { blindSpots } = readContents(...unlabelled, foreignAppMap([])).coverage;
  expect(blindSpots).toEqual([
    {
      kind: 'recording',
      message: expect.stringMatching(/^8 recordings .* string\.equals.*4\.appmap\.json and 3 more/),
    },
  ]);
});

/** Every [container, key] in a document. */
const slotsOf = (node) =>
  typeof node === 'object' && node !== null
    ? Object.keys(node).flatMap((key) => [[node, key], ...slotsOf(node[key])])
    : [];

test('no damage crashes the reader or the rules, or lets a raw value out', () => {
  const file = path.join(createProject().dir, 'damaged.appmap.json');
  const originals = [JSON.stringify(foreignAppMap()), ...shard().map((own) => fs.readFileSync(own, 'utf8'))];
  const replacement = fc.oneof(fc.jsonValue(), fc.constantFrom(undefined, null, -1, '', [], { toString: 1 }, [[]]));

  const replaceValues = (text, edits) => {
    const document = JSON.parse(text);
    const slots = slotsOf(document);
    for (const [at, value] of edits) Reflect.set(...slots[at % slots.length], structuredClone(value));
    return JSON.stringify(document);
  };
  const spliceBytes = (text, at, length, bytes) =>
    Buffer.from([...Buffer.from(text)].toSpliced(at % text.length, length, ...bytes));

  const original = fc.constantFrom(...originals);
  const anywhere = fc.noBias(fc.nat());
  const damaged = fc.oneof(
    fc.tuple(original, fc.array(fc.tuple(anywhere, replacement), { maxLength: 3 })).map((a) => replaceValues(...a)),
    fc.tuple(original, anywhere, fc.nat(3000), fc.uint8Array({ maxLength: 3 })).map((a) => spliceBytes(...a)),
  );
  const check = (content) => {
    fs.writeFileSync(file, content);
    const result = readFiles([file]);
    expect(result.recordings === 1 || result.faults.length === 1).toBe(true);
    expect(JSON.stringify([result, assess(result.read)])).not.toContain(samples.SECRET.slice(4, 14));
  };
  fc.assert(fc.property(damaged, check), { seed: 208, numRuns: 1500 });
});
