import { expect, test } from 'vitest';
import { relationOf } from '../../model/relation.js';
import { isSeparator, isWordLike, looksGenerated, looksLikeKey } from '../../model/values.js';

test.for([
  ['a word', isWordLike, ['k3y', 'changeme', 'test-token'], ['Opal-Drum-5561', 'xKpLmQwz', 'a-long-test-token']],
  ['a key', looksLikeKey, ['9f2c41d77be0'], ['sha256', 'x-hub-signature-256']],
  ['a separator', isSeparator, [':', '://'], ['guess']],
  ['generated text', (text) => looksGenerated({ text, isBytes: false }), ['0f'.repeat(16)], ['Opal-Drum-5561']],
])('what looks like %s', ([, matches, must, mustNot]) => {
  expect([must.filter((text) => !matches(text)), mustNot.filter((text) => matches(text))]).toEqual([[], []]);
});

test.for([
  ['abc', 'abc', 'equal'],
  ['Bearer abc', 'abc', 'contains'],
  ['token-1', 'token-2', 'similar'],
  ['a'.repeat(16), 'b'.repeat(16), 'similar'],
  ['abc', 'xyz', 'different'],
])('%s and %s are %s', ([a, b, relation]) => {
  expect([relationOf(a, b), relationOf(b, a)]).toEqual([relation, relation]);
});
