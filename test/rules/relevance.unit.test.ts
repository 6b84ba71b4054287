import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXEMPTIONS } from '../../rules/exemptions/index.js';
import { EARLY_DROPS, isClearedForAnyCaller, readsCallers, repeatKey } from '../../rules/relevance.js';
import { anyCallPath, anyComparison, anyValue, verdictsOf } from './support/comparisons.js';

const SAMPLES = fc.sample(anyComparison, { numRuns: 12_000, seed: 208 });

function keyOf({ method, relation, circumstances, operands }) {
  const [left, right] = operands.map(({ secret, ...facts }) => ({
    ...facts,
    secret: secret && { ...secret, source: JSON.stringify([secret.origin, secret.place]) },
  }));
  return repeatKey(method, relation, circumstances, left, right);
}

test('two runs of a site with equal keys get equal verdicts', () => {
  const others = fc.sample(anyValue, { numRuns: 997, seed: 208 });
  let equalKeys = 0;
  for (const [index, first] of SAMPLES.entries()) {
    // Each fact in turn is changed. If that changes a verdict, it must change the key.
    const facts = Object.entries(others[index % others.length]);
    const [name, value] = facts[index % facts.length];
    const side = (index >> 3) % 2;
    const held = first.operands[side][name];
    const [inner] = typeof value === 'object' ? fc.sample(fc.constantFrom(...Object.keys(value)), { seed: index }) : [];
    const isPartly = held && ['part', 'fresh', 'fixedLength', 'ascii'].includes(inner);
    const changed = { ...first.operands[side], [name]: isPartly ? { ...held, [inner]: value[inner] } : value };
    const second = { ...first, operands: first.operands.with(side, changed) };
    if (keyOf(first) !== keyOf(second)) continue;
    equalKeys++;
    expect(verdictsOf(second)).toEqual(verdictsOf(first));
  }
  expect(equalKeys).toBeGreaterThan(1000);
});

test('the callers change a verdict only where the key holds them', () => {
  const paths = fc.sample(anyCallPath, { numRuns: 97, seed: 208 });
  for (const [index, first] of SAMPLES.entries()) {
    const named = first.operands.some(({ nameHint }) => nameHint === 'credential' || nameHint === 'signature');
    if (readsCallers(first.method, first.site.package !== undefined, named)) continue;
    expect(verdictsOf({ ...first, callPath: paths[index % paths.length] })).toEqual(verdictsOf(first));
  }
});

test('what is said to be cleared for any caller has no finding in a dependency', () => {
  const paths = fc.sample(anyCallPath, { numRuns: 97, seed: 208 });
  const settled = SAMPLES.filter(
    ({ site, method, relation, operands }) =>
      readsCallers(method, site.package !== undefined, false) && isClearedForAnyCaller(relation, ...operands),
  );
  expect(settled.length).toBeGreaterThan(10);
  const verdicts = settled.flatMap((each, index) => verdictsOf({ ...each, callPath: paths[index % paths.length] }));
  expect(verdicts.filter((verdict) => verdict?.level)).toEqual([]);
});

test.for(EARLY_DROPS)('no rule objects to what is dropped as $id, but for its named loss', (drop) => {
  const dropped = SAMPLES.filter((each) => drop.when(each) && !drop.loss?.when(each));
  expect(dropped.length).toBeGreaterThan(10);
  expect(dropped.filter((each) => verdictsOf(each).some((verdict) => verdict?.level)).slice(0, 1)).toEqual([]);
  expect(EXEMPTIONS.map(({ id }) => id)).toEqual(expect.arrayContaining(drop.exemptions));
});
