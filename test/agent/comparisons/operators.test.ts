import { table } from '../../rules/support/table.js';

const asGuess = (comparison) => `const expected = mac(), guess = near(expected);\n${comparison}`;

table('operators and switch', {
  valid: {
    'ordinary strings': `const a = unique(), b = near(a); a === b; a != b;`,
    'a switch on ordinary strings': `switch (unique()) { case unique(): case 'other': }`,
    'a switch on the type of a secret': `switch (typeof mac()) { case 'string': }`,
    'two buffers, which === compares by identity': `const a = mac('m', 'buffer'); a === Buffer.from(a);`,
    'two buffers in Object.is': `const a = mac('m', 'buffer'); Object.is(a, Buffer.from(a));`,
  },
  invalid: {
    ...Object.fromEntries(
      ['===', '!==', '==', '!='].flatMap((operator) => [
        [operator, { code: asGuess(`guess ${operator} expected; // error`), finding: { operator } }],
        [`${operator} with the secret first`, asGuess(`expected ${operator} guess; // error`)],
        [
          `${operator} with only the right value`,
          `const verify = (sent) => sent ${operator} mac('body'); // error\nverify(mac('body'));`,
        ],
      ]),
    ),
    'through an alias and a helper': `const same = (a, b) => a === b; // error
      const alias = { held: [mac()] }; same(unique(), alias.held[0]);`,
    'a guess of another length': `mac() === 'x'.repeat(3); // error`,
    'a secret as the subject of a switch': {
      code: asGuess(`switch (expected) { case guess: } // error`),
      finding: { operator: 'switch' },
    },
    'a secret in a later case': asGuess(`switch (guess) { case 'none': break; case expected: } // error`),
    'Object.is': { code: asGuess(`Object.is(guess, expected); // error`), finding: { operator: 'Object.is' } },
    'a secret in JSON': asGuess(`JSON.stringify(guess) === JSON.stringify(expected); // error`),
  },
});
