import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { returnedValues } from '../../../recorder/foreign/values.js';

const textsOf = (className, value) => returnedValues({ class: className, value }).map(({ text }) => text);

test.each([
  ['String', 'bare', ['bare']],
  ['String', `'a' or 'b'`, [`'a' or 'b'`]],
  ['java.lang.String', 'a, b', ['a, b']],
  ['builtins.str', String.raw`'it\'s\n\xe9'`, ["it's\né"]],
  ['builtins.bytes', String.raw`b'a\x00'`, ['a\0']],
  ['builtins.tuple', `('a', None, b'c')`, ['a', 'c']],
  ['Array', '[one, two]', ['one', 'two']],
  ['Array', '["a,b", nil, ""]', ['a,b']],
  ['Array', '[]', []],
  ['Array', inspect(['a', Buffer.from('b')]), ['a', 'b']],
  ['Buffer', inspect(Buffer.from('key')), ['key']],
  ['Uint8Array', inspect(new Uint8Array([107, 101, 121])), ['key']],
  ['String', inspect('abcdef', { maxStringLength: 3 }), ['abc']],
  ['Promise<String>', "Promise { 'key' }", ['key']],
  ['Promise<Array>', "Promise { [ 'a', 'b' ] }", ['a', 'b']],
  ['Promise', 'Promise { <pending> }', []],
  ['String', "''", []],
  ['String', null, []],
  ['Integer', '42', []],
  ['User', '#<User id: 1>', []],
])('a %s printed as %s holds %j', (className, value, texts) => {
  expect(textsOf(className, value)).toEqual(texts);
});

test("undoes Node's inspect for any string", () => {
  const unit = fc.oneof(fc.constantFrom(...'\'"`\\\n +'), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }));
  const texts = fc.string({ unit, minLength: 1, maxLength: 120, size: 'max' });
  const check = (text) => void expect(textsOf('String', inspect(text))).toEqual([text]);
  fc.assert(fc.property(texts, check), { seed: 4, numRuns: 500 });
});
