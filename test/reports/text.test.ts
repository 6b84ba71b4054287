import fc from 'fast-check';
import { expect, test } from 'vitest';
import { displayWidth, escapeMarkup, printable, printableJson } from '../../reports/text.js';

test.each([
  ['plain text, accents and emoji', 'café 汉 🔑 <b> %0A', 'café 汉 🔑 <b> %0A'],
  ['line breaks and tabs', 'a\r\nb\tc\u2028', 'a\\r\\nb\\tc\\u2028'],
  ['a colour sequence', '\x1b[31mred', '\\u001b[31mred'],
  ['an eight-bit sequence', '\x9b2J\x07\0', '\\u009b2J\\u0007\\u0000'],
  ['bidi overrides and isolates', 'a\u202eb\u2066', 'a\\u202eb\\u2066'],
  ['what XML cannot hold', '\ud800 \udfff \uffff', '\\ud800 \\udfff \\uffff'],
])('printable shows %s', (_, text, shown) => {
  expect(printable(text)).toBe(shown);
});

test('escapeMarkup leaves nothing that HTML or XML would interpret', () => {
  expect(escapeMarkup('<a b="c">&amp;]]>\0')).toBe('&lt;a b=&quot;c&quot;&gt;&amp;amp;]]&gt;\\u0000');
});

test('printableJson keeps every string, and is printable itself', () => {
  const unit = fc.oneof(fc.nat(0xffff), fc.nat(0xa0), fc.constant(0x202e)).map((code) => String.fromCharCode(code));
  const property = fc.property(fc.string({ unit }), (text) => {
    const json = printableJson(text).trimEnd();
    expect(JSON.parse(json)).toBe(text);
    expect(printable(json)).toBe(json);
  });
  fc.assert(property, { seed: 208 });
});

test.each([
  ['abc', 3],
  ['汉字', 4],
  ['🔑', 2],
  ['e\u0301', 1],
  ['•••', 3],
])('%s is %i cells wide', (text, width) => {
  expect(displayWidth(text)).toBe(width);
});
