import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { GramTable } from '../../../agent/secrets/gram-table.js';

const PREFIX = 'sk_live_common_start_';
const keyFor = (n) => PREFIX + createHash('sha256').update(String(n)).digest('hex');

function tableOf(count) {
  const table = new GramTable();
  for (let n = 0; n < count; n++) table.add({ text: keyFor(n), remembered: n });
  return table;
}

/** Counts the characters that a search reads, which stands for its cost on any machine. */
function search(table, text) {
  let reads = 0;
  const counted = { length: text.length, charCodeAt: (index) => (reads++, text.charCodeAt(index)) };
  const overlap = table.longestOverlap(counted, ({ length }) => length > PREFIX.length + 8);
  return { reads, found: overlap?.spelling.remembered };
}

const [few, many] = [tableOf(20), tableOf(20_000)];

test.for([
  ['a secret', keyFor(7), 7],
  ['a secret inside other text', `Bearer ${keyFor(19)}, and more`, 19],
  ['a piece of a secret', keyFor(3).slice(40, 75), 3],
  ['text that starts as every secret does', keyFor(-1), undefined],
  ['ordinary text', 'application/x-www-form-urlencoded', undefined],
])('a search for %s costs no more among a thousand times as many', ([, text, expected]) => {
  const [amongFew, amongMany] = [search(few, text), search(many, text)];
  expect([amongFew.found, amongMany.found]).toEqual([expected, expected]);
  expect(amongMany.reads).toBeLessThanOrEqual(amongFew.reads * 1.5);
});

test('the cost of a search is linear in the text, even if it repeats what the secrets share', () => {
  const [short, long] = [10, 1000].map((times) => search(many, PREFIX.repeat(times)).reads);
  expect(long).toBeLessThanOrEqual(short * 110);
});

test('a table that was cleared finds what is added since, and nothing earlier', () => {
  const table = tableOf(2000);
  table.clear();
  table.add({ text: keyFor(-1), remembered: -1 });
  expect([keyFor(-1), keyFor(0), keyFor(1999)].map((key) => search(table, key).found)).toEqual([
    -1,
    undefined,
    undefined,
  ]);
});
