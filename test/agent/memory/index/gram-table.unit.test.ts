import { createHash } from 'node:crypto';
import { afterAll, expect, test, vi } from 'vitest';

const PREFIX = 'sk_live_common_start_';
const keyFor = (n) => PREFIX + createHash('sha256').update(String(n)).digest('hex');

/** The reads of a table's arrays stand for a search's cost on any machine. */
let reads = 0;
for (const Original of [Int32Array, Uint16Array]) {
  vi.stubGlobal(Original.name, function (length) {
    return new Proxy(new Original(length), {
      get: (array, key) => (reads++, typeof array[key] === 'function' ? array[key].bind(array) : array[key]),
      set: (array, key, value) => Reflect.set(array, key, value),
    });
  });
}
// The unit tests share their modules, and this one keeps an array between searches.
vi.resetModules();
const { GramTable } = await import('../../../../agent/memory/index/gram-table.js');
afterAll(() => vi.unstubAllGlobals().resetModules());

function tableOf(count) {
  const table = new GramTable();
  for (let n = 0; n < count; n++) table.add(keyFor(n), n);
  return table;
}

function search(table, text) {
  reads = 0;
  const overlap = table.longestOverlap(text, ({ length }) => length > PREFIX.length + 8);
  return { reads, found: overlap?.remembered };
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
  const [short, long] = [20, 2000].map((times) => search(many, PREFIX.repeat(times)).reads);
  expect(long).toBeLessThanOrEqual(short * 110);
});

test('a table that was cleared finds what is added since, and nothing earlier', () => {
  const table = tableOf(2000);
  table.clear();
  table.add(keyFor(-1), -1);
  expect([keyFor(-1), keyFor(0), keyFor(1999)].map((key) => search(table, key).found)).toEqual([
    -1,
    undefined,
    undefined,
  ]);
});

test('a match stays inside its spelling, though the next one lies right after it', () => {
  const table = new GramTable();
  for (const text of ['first-Q7w2', 'middle-Z9x4', 'last-K3v8']) table.add(text, text);
  expect(table.longestOverlap('Q7w2middle-Z9x4last', () => true)).toEqual({
    remembered: 'middle-Z9x4',
    spellingLength: 11,
    length: 11,
  });
});

test('characters beyond Latin-1 are told apart by all their bits', () => {
  const table = new GramTable();
  const textFrom = (first) => String.fromCharCode(...Array.from({ length: 10 }, (_, index) => first + index));
  table.add(textFrom(0x4e30), 'key');
  const found = [0x4e30, 0x4f30, 0x30].map((first) => table.longestOverlap(textFrom(first), () => true)?.remembered);
  expect(found).toEqual(['key', undefined, undefined]);
});

test.for([20, 135, 263, 1000])('every gram near an end of a spelling of %i characters is found', (length) => {
  const text = createHash('shake256', { outputLength: length }).digest('base64').slice(0, length);
  const table = new GramTable();
  table.add(text, 'key');
  const grams = Array.from({ length: length - 7 }, (_, start) => text.slice(start, start + 8));
  const nearEnds = [...grams.slice(0, 128), ...grams.slice(-128)];
  expect(nearEnds.filter((gram) => !table.longestOverlap(gram, () => true))).toEqual([]);
});
