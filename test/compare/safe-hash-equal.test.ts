import { describe, expect, test } from 'vitest';
import { safeHashEqual } from '../../compare/safe-hash-equal.js';
import * as edge from '../../dist/compare.edge.mjs';

describe.each([
  ['Node', safeHashEqual],
  ['an edge runtime', edge.safeHashEqual],
])('on %s', (_, safeHashEqual) => {
  test.each([
    ['abcd', 'abcd', 4, true],
    ['汉字', '汉字', 2, true],
    [Buffer.of(1, 2), Uint8Array.of(1, 2), 2, true],
    ['', '', 4, true],
    [Buffer.alloc(0), Buffer.alloc(0), 32, true],
    ['abcd', 'abce', 4, false],
    ['abc', 'abc', 4, false],
    ['abcde', 'abcde', 4, false],
    ['abcd', 'abcde', 4, false],
    ['abc\0', 'abc', 4, false],
    ['abcd', '', 4, false],
    ['abcd', 'abcd', 0, false],
    ['abcd', 'abcd', undefined, false],
    ['\udc69', '\udc6a', 1, false],
    [undefined, undefined, 0, false],
    [null, '', 0, false],
    [[], [], 0, false],
  ])('%j and %j with length %j give %j', (a, b, length, expected) => {
    expect([safeHashEqual(a, b, length), safeHashEqual(b, a, length)]).toEqual([expected, expected]);
  });

  test('a string against bytes throws, whatever their lengths', () => {
    expect(() => safeHashEqual('ab', Buffer.from('abc'), 2)).toThrow(TypeError);
    expect(() => safeHashEqual(Buffer.alloc(0), '', 2)).toThrow(TypeError);
  });
});
