import { timingSafeEqual } from 'node:crypto';
import vm from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { safeEqual } from '../../compare/safe-equal.js';
import * as edge from '../../dist/compare.edge.mjs';

vi.mock('node:crypto', async (importOriginal) => ({
  timingSafeEqual: vi.fn((await importOriginal()).timingSafeEqual),
}));

const SEEDED = { seed: 208, numRuns: 1000 };

describe.each([
  ['Node', safeEqual],
  ['an edge runtime', edge.safeEqual],
])('on %s', (_, safeEqual) => {
  test.each([
    ['', ''],
    ['s3cret', 's3cret'],
    ['\udc69', '\udc69'],
    [Buffer.from('s3cret'), new TextEncoder().encode('s3cret')],
    [Buffer.from('--s3cret--').subarray(2, 8), Buffer.from('s3cret')],
    [Buffer.alloc(0), new Uint8Array()],
    [vm.runInNewContext('Uint8Array.of(1, 2)'), Buffer.of(1, 2)],
  ])('%j equals %j', (a, b) => {
    expect([safeEqual(a, b), safeEqual(b, a)]).toEqual([true, true]);
  });

  test.each([
    ['lone surrogates, which UTF-8 merges', '\udc69', '\udc6a'],
    ['characters that latin1 merges', 'I', '汉'],
    ['two normal forms', '\u00e9', 'e\u0301'],
    ['a prefix', 's3cret', 's3c'],
    ['a repetition', 'ab', 'abab'],
    ['trailing NULs', 'a', 'a\0'],
    ['trailing zeros', Buffer.alloc(1), Buffer.alloc(2)],
    ['the last of many blocks', `${'a'.repeat(1024)}b`, `${'a'.repeat(1024)}c`],
    ['bytes from another realm', vm.runInNewContext('Uint8Array.of(1, 2)'), Buffer.of(1, 3)],
  ])('tells apart %s', (_, a, b) => {
    expect([safeEqual(a, b), safeEqual(b, a)]).toEqual([false, false]);
  });

  test.each([
    ['undefined', undefined],
    ['null', null],
    ['a number', 7],
    ['true', true],
    ['an array', ['a']],
    ['a String object', new String('a')],
    ['an ArrayBuffer', new ArrayBuffer(1)],
    ['a Uint16Array', Uint16Array.of(97)],
    ['an imitation of bytes', { [Symbol.toStringTag]: 'Uint8Array', length: 1, 0: 97 }],
    ['an heir of Uint8Array', Object.create(Uint8Array.prototype)],
  ])('%s equals nothing, not even itself', (_, value) => {
    for (const other of [value, 'a', '', Buffer.from('a')]) {
      expect([safeEqual(value, other), safeEqual(other, value)]).toEqual([false, false]);
    }
  });

  test('a string against bytes throws, without showing either', () => {
    const error = new TypeError(
      'Cannot compare a string with bytes. Convert one of them, with the encoding that you mean.',
    );
    expect(() => safeEqual('s3cret', Buffer.from('s3cret'))).toThrow(error);
    expect(() => safeEqual(Buffer.alloc(0), '')).toThrow(error);
  });

  test('agrees with === on all strings', () => {
    const unit = fc.oneof(fc.constantFrom(0, 0x49, 0x6c49, 0xd800, 0xdc69, 0xdc6a, 0xfffd), fc.nat(0xffff));
    const text = (maxLength) =>
      fc.string({ unit: unit.map((code) => String.fromCharCode(code)), maxLength, size: 'max' });
    // A shared start and end make near misses and equal pairs common.
    const property = fc.property(text(200), text(1), text(1), text(2), (start, x, y, end) => {
      expect(safeEqual(start + x + end, start + y + end)).toBe(x === y);
      expect(safeEqual(start, end)).toBe(start === end);
    });
    fc.assert(property, SEEDED);
  });

  test('agrees with Buffer#equals on all bytes', () => {
    const tail = fc.uint8Array({ max: 1, maxLength: 2 });
    const property = fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), tail, tail, (start, x, y) => {
      const [a, b] = [Buffer.concat([start, x]), Buffer.concat([start, y])];
      expect(safeEqual(a, b)).toBe(a.equals(b));
    });
    fc.assert(property, SEEDED);
  });
});

test('node:crypto does the same work for equal and unequal lengths, on copies that are then wiped', () => {
  timingSafeEqual.mockClear();
  for (const guess of ['', 's', 's3cret', 's3cret and more']) safeEqual('s3cret', guess);
  expect(timingSafeEqual.mock.calls).toEqual(Array(4).fill([Buffer.alloc(264), Buffer.alloc(264)]));
});

test('the edge build reads as many bytes for every guess', () => {
  const readsFor = (guess) => {
    let reads = 0;
    const counted = (text) => Object.defineProperty(Buffer.from(text), 'length', { get: () => (reads++, text.length) });
    edge.safeEqual(counted('s3cret'), counted(guess));
    return reads;
  };
  expect(readsFor('s3cret')).toBeGreaterThan(2 * 256);
  expect(new Set(['', 's', 'x3cret', 's3cret', 's3cret and more'].map(readsFor)).size).toBe(1);
});
