import path from 'node:path';
import { expect, test } from 'vitest';
import { readTextFile } from '../../config/text-file.js';
import { createProject } from '../support/project.js';
import { refusal } from './project-config.js';

const TEXT = 'é: "汉字 😀"\r\nname: shop\n';
const littleEndian = (text) => Buffer.from(text, 'utf16le');
const bigEndian = (text) => littleEndian(text).swap16();

function read(content, { name = 'input', maxBytes = 1024 } = {}) {
  const { dir } = createProject({ input: content });
  return readTextFile(path.resolve(dir, name), { maxBytes, shownAs: 'shown.yml' });
}

test.each([
  ['UTF-8', Buffer.from],
  ['UTF-16LE', littleEndian],
  ['UTF-16BE', bigEndian],
])('reads %s with no byte-order mark, one, or two', (_, encode) => {
  for (const text of [TEXT, '{}', '']) {
    for (const mark of ['', '\ufeff', '\ufeff\ufeff']) expect(read(encode(mark + text))).toBe(text);
  }
});

test('does not take UTF-8 with a stray NUL for UTF-16', () => {
  const text = `${TEXT.repeat(4)}\0`;
  expect(read(text)).toBe(text);
});

test('marks a byte that is not UTF-8', () => {
  expect(read(Buffer.from('café!', 'latin1'))).toBe('caf\ufffd!');
});

test('reads a file that is exactly at the limit', () => {
  expect(read('x'.repeat(1024))).toHaveLength(1024);
});

test.each([
  ['x'.repeat(1025), {}, 'is larger than the limit of 1 KiB (1025 bytes).'],
  ['x'.repeat(11), { maxBytes: 10 }, 'is larger than the limit of 10 bytes (11 bytes).'],
  ['', { name: 'missing' }, 'no such file. Check the path.'],
  ['', { name: 'input/below' }, 'no such file. Check the path.'],
  ['', { name: '.' }, 'is a folder. Give the path of a file.'],
  ['', { name: '/dev/null' }, 'is not a regular file. Save its content in one.'],
  ['', { name: 'x'.repeat(5000) }, 'cannot be read (ENAMETOOLONG).'],
  [Buffer.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0), {}, 'is UTF-32 or binary data. Save it as UTF-8.'],
  [littleEndian(TEXT).subarray(0, -1), {}, 'is UTF-16 that ends in half a character. Restore it, or save it as UTF-8.'],
])('refuses with the name and the cause (%#)', (content, options, message) => {
  expect(refusal(() => read(content, options))).toBe(`shown.yml: ${message}`);
});
