import { expect, test } from 'vitest';
import { isBcryptDigest } from '../../../model/patterns/bcrypt.js';
import { base62 } from '../../../model/patterns/sample-text.js';

const TAIL = `./${base62(51)}`;

test.each(['$2$10$', '$2a$04$', '$2b$12$', '$2x$29$', '$2y$31$'])('accepts %s and 53 characters', (head) => {
  expect(isBcryptDigest(head + TAIL)).toBe(true);
});

test.each([
  ['an unknown version', `$2c$10$${TAIL}`],
  ['a cost below 04', `$2b$03$${TAIL}`],
  ['a cost above 31', `$2b$32$${TAIL}`],
  ['a cost of one digit', `$2b$4$${TAIL}`],
  ['52 characters', `$2b$10$${TAIL.slice(1)}`],
  ['54 characters', `$2b$10$${TAIL}a`],
  ['a character outside the alphabet', `$2b$10$+${TAIL.slice(1)}`],
  ['text before it', ` $2b$10$${TAIL}`],
  ['a line break after it', `$2b$10$${TAIL}\n`],
])('refuses %s', (_, text) => {
  expect(isBcryptDigest(text)).toBe(false);
});
