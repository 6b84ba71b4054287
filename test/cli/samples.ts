export const KEY = 'k3Jx9-Qm27_vTb5Lw80zRa';

const testOf = (name, body) => `const { test } = require('node:test');
const { check } = require('../auth.js');
test('${name}', () => { ${body} });
`;

/** A project with one leak, at auth.js:4, which two of its three test files reach. */
export const LEAKY = {
  'auth.js': `// @label secret
function apiKey() { return ['${KEY.slice(0, 2)}', '${KEY.slice(2)}'].join(''); }

exports.check = (guess) => guess === apiKey();
`,
  'app.js': `require('./auth.js').check('not-the-key-0123');\n`,
  'clean.js': `if (process.argv[2] === 'greet') console.log('hello');\n`,
  'test/first.test.js': testOf('refuses one guess', `check('first-guess-4567');`),
  'test/second.test.js': testOf('refuses another', `check('second-guess-890');`),
  'test/plain.test.js': testOf('needs no secret', ''),
};

export const TEST_COMMAND = ['node', '--test', 'test/first.test.js', 'test/second.test.js', 'test/plain.test.js'];
