import { expect, test } from 'vitest';
import { Rest, Sampler } from '../../../agent/comparisons/sampler.js';

const SITE = 7;

function createSampler() {
  const state = { test: 'first', reported: [] as number[] };
  const sampler = new Sampler({ currentTest: () => state.test, reportSampled: (site) => state.reported.push(site) });
  const rest = () => (sampler.resting.sites[SITE] === SITE + 1 ? sampler.resting.rests[SITE] : Rest.none);
  function look(during = () => {}) {
    sampler.beginLook(SITE);
    during();
    sampler.endLook();
  }
  function looksUntilNextRest(during?: () => void) {
    let looks = 0;
    for (const before = rest(); rest() === before && looks < 1e5; looks++) look(during);
    return looks;
  }
  return { sampler, state, rest, look, looksUntilNextRest };
}

test('a site rests by steps, and is reported once', () => {
  const { state, rest, looksUntilNextRest } = createSampler();
  expect([1, 2, 3].map(() => [looksUntilNextRest(), rest()])).toEqual([
    [2000, Rest.knownLengths],
    [2000, Rest.equalPairs],
    [2000, Rest.samplesOnly],
  ]);
  expect(state.reported).toEqual([SITE]);
});

test('each new secret brings half as many looks, and a new test brings them all back', () => {
  const { sampler, state, looksUntilNextRest } = createSampler();
  const afterNews = () => (sampler.wakeAll(), looksUntilNextRest());
  expect(Array.from({ length: 10 }, afterNews)).toEqual([2000, 1000, 500, 250, 125, 62, 31, 15, 8, 8]);
  const isDownToFewest = () => (sampler.beginLook(SITE), sampler.isDownToFewest);
  expect(isDownToFewest()).toBe(true);
  state.test = 'second';
  expect([afterNews(), isDownToFewest()]).toEqual([2000, false]);
});

test('a site comes to rest even if new secrets never stop', () => {
  const { sampler, rest, look } = createSampler();
  let looks = 0;
  for (let secret = 0; secret < 1000; secret++) {
    sampler.wakeAll();
    for (let run = 0; run < 100 && rest() === Rest.none; run++, looks++) look();
  }
  expect(looks).toBeLessThan(4000 + 8 * 1000);
});

test('a site that many tests run a little gets fewer looks in each, once it has had 30,000', () => {
  const { sampler, state, rest, look } = createSampler();
  const looksInTests = Array.from({ length: 27 }, (_, number) => {
    state.test = `test ${number}`;
    sampler.wakeAll();
    let looks = 0;
    for (; looks < 1500 && rest() === Rest.none; looks++) look();
    return looks;
  });
  expect(looksInTests).toEqual([...Array(20).fill(1500), 1000, 500, 250, 125, 64, 64, 64]);
});

test('a suspected site has its reserve once', () => {
  const { sampler, state, looksUntilNextRest } = createSampler();
  const suspect = () => sampler.noteSuspicion();
  expect(looksUntilNextRest(suspect)).toBe(32_000);
  state.test = 'second';
  sampler.wakeAll();
  expect(looksUntilNextRest(suspect)).toBe(1000);
});

test('a look that shows something new ends the rest', () => {
  const { sampler, rest, look, looksUntilNextRest } = createSampler();
  looksUntilNextRest();
  look(() => sampler.noteWorthwhile());
  expect([rest(), looksUntilNextRest()]).toEqual([Rest.none, 1999]);
});

test('samples never deepen the rest', () => {
  const { sampler, rest, look, looksUntilNextRest } = createSampler();
  looksUntilNextRest();
  for (let sample = 0; sample < 5000; sample++) {
    sampler.resting.runsToSample[SITE] = 0;
    look();
  }
  expect(rest()).toBe(Rest.knownLengths);
});
