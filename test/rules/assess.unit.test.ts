import { expect, test } from 'vitest';
import { assess } from '../../rules/assess.js';
import { comparisonAt, inTest, KEY, OTHER } from '../recorder/samples.js';

const RIGHT = comparisonAt(4, { relation: 'equal' });
// A guess that is a secret too, such as another account's key, says less about which side is which.
const WRONG = comparisonAt(4, { operands: [KEY, { ...OTHER, secret: KEY.secret }] });

test.for([
  ['a wrong value', [inTest('a', WRONG), inTest('b', RIGHT)], 'another string'],
  ['the right value', [inTest('a', RIGHT), inTest('b', comparisonAt(4))], 'the same value'],
  ['both', [inTest('a', WRONG, RIGHT), inTest('b', RIGHT)], 'another string'],
])('the account of the guess fits the first listed test, which tries %s', ([, recordings, description]) => {
  for (const ordered of [recordings, recordings.toReversed()]) {
    expect(assess(ordered).findings).toMatchObject([
      { tests: [{ name: 'a' }, { name: 'b' }], operands: [{}, { description }] },
    ]);
  }
});
