import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DamagedRecording } from '../../recorder/damaged-recording.js';
import { JsonCursor } from '../../recorder/json-cursor.js';
import { Byte } from '../../recorder/json-syntax.js';

function skipAll(text) {
  const json = new JsonCursor(Buffer.from(text));
  json.skip();
  json.expectEnd();
}

function accepts(parse, text, refusal) {
  try {
    parse(text);
    return true;
  } catch (error) {
    if (error instanceof refusal) return false;
    throw error;
  }
}

function expectAgreement(text) {
  expect(accepts(skipAll, text, DamagedRecording), text).toBe(accepts(JSON.parse, text, SyntaxError));
}

test('accepts exactly the sequences of fragments that JSON.parse accepts', () => {
  const fragments = [
    ...'{}[],:"\\-+.eE019 \t\r\n\0\f/é',
    'true',
    'false',
    'null',
    'nul',
    '"a"',
    '\\u00e9',
    '\\u12',
    '\\n',
  ];
  const texts = fc.array(fc.constantFrom(...fragments), { maxLength: 7 }).map((parts) => parts.join(''));
  fc.assert(fc.property(texts, expectAgreement), { seed: 1, numRuns: 20_000 });
});

test('agrees with JSON.parse on documents with one edit', () => {
  const edits = fc.tuple(fc.json(), fc.nat(), fc.nat(2), fc.constantFrom('', ...'{}[],:"\\-.e0 \nx'));
  const texts = edits.map(([json, at, length, put]) => [...json].toSpliced(at % json.length, length, put).join(''));
  fc.assert(fc.property(texts, expectAgreement), { seed: 2, numRuns: 5000 });
});

test('builds the values that JSON.parse builds, also for strings that differ only in the middle', () => {
  const lookalike = fc.stringMatching(/^a[bc]{2}z$/);
  const lists = fc.array(fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), lookalike, fc.maxSafeNat()));
  const check = (list) => {
    const text = JSON.stringify(list, undefined, 1);
    const json = new JsonCursor(Buffer.from(text));
    const values = [];
    for (let more = json.enter(Byte.Array); more; more = json.next(Byte.Array)) values.push(json.value());
    expect(values).toEqual(JSON.parse(text));
  };
  fc.assert(fc.property(lists, check), { seed: 3, numRuns: 500 });
});

test.each([
  ['{\r\n "é": hunter2}', 'is not valid JSON at line 2, column 7.'],
  ['{"a": "hunter2', 'is cut short.'],
  ['['.repeat(501), 'is nested deeper than the limit of 500 levels.'],
])('says what is wrong with text %# without quoting it', (text, message) => {
  expect(() => skipAll(text)).toThrow(message);
  expect(() => skipAll(text)).not.toThrow('hunter2');
});

test('counts depth, not brackets', () => {
  expect(() => skipAll('['.repeat(500) + ']'.repeat(500))).not.toThrow();
  expect(() => skipAll(`[${'[],{},'.repeat(1000)}"${'['.repeat(1000)}"]`)).not.toThrow();
});
