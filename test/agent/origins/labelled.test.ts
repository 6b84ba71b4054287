import { table } from '../../rules/support/table.js';

const compared = (setUp, value) => `${setUp}\nconst held = ${value};\nheld === unique(); // error`;
const BCRYPT = `'$2b$10$' + unique(53)`;

table('functions labelled in comments', {
  valid: {
    'no label': `function keyFor() { return unique(); }\nkeyFor() === unique();`,
    'another label': `// @label secret.rotation\nfunction keyFor() { return unique(); }\nkeyFor() === unique();`,
    'a function inside a labelled one': `// @label secret
      function keyFor(out) { out.push((() => { return unique(); })()); return unique(); }
      const out = []; keyFor(out); out[0] === unique();`,
    'an empty result': `// @label secret\nconst keyFor = () => '';\nkeyFor() === unique();`,
    'a bcrypt digest as the secret': {
      code: `// @label secret\nconst storedFor = () => ${BCRYPT};\nstoredFor() === unique();`,
      cleared: 'bcrypt',
    },
    'a bcrypt digest on the other side': {
      code: `// @label secret\nconst keyFor = () => unique();\nkeyFor() === ${BCRYPT};`,
      cleared: 'bcrypt',
    },
    'a login with bcryptjs': `const bcrypt = require('bcryptjs');
      // @label secret
      const passwordFor = () => 'Plum-Anchor-204';
      bcrypt.compareSync(passwordFor(), bcrypt.hashSync(passwordFor(), 4));`,
    'a labelled comparison of ordinary text': `// @label string.equals\nconst same = (a, b) => a === b;\nsame(unique(), unique());`,
    'a labelled comparison with a bcrypt digest and an option': `// @label string.equals\nconst same = (a, b, mode) => a === b;\nsame(mac(), ${BCRYPT}, 'exact');`,
    'a labelled comparison with a bcrypt digest': `// @label string.equals\nconst same = (a, b) => a === b;\nsame(mac(), ${BCRYPT});`,
  },
  invalid: {
    'a declaration': {
      code: compared(`// @label secret\nfunction keyFor() { return unique(); }`, 'keyFor()'),
      finding: { secret: { kind: 'declared', description: 'the result of keyFor()', place: { line: 2 } } },
    },
    'an arrow': compared(`// @label secret\nconst keyFor = () => unique();`, 'keyFor()'),
    'a list of labels': compared(
      `/** @labels audited secret */\nconst keyFor = function () { return unique(); };`,
      'keyFor()',
    ),
    'a method': compared(`class Vault {\n// @label secret\nread() { return unique(); } }`, 'new Vault().read()'),
    'a method of an object': compared(
      `const vault = {\n// @label secret\nread() { return unique(); } };`,
      'vault.read()',
    ),
    'a static method': compared(
      `class Vault {\n// @label secret\nstatic read() { return unique(); } }`,
      'Vault.read()',
    ),
    'a getter': compared(`class Vault {\n// @label secret\nget key() { return unique(); } }`, 'new Vault().key'),
    'an async function': compared(
      `// @label secret\nasync function keyFor() { await null; return unique(); }`,
      'await keyFor()',
    ),
    'a promise': compared(`// @label secret\nconst keyFor = () => Promise.resolve(unique());`, 'await keyFor()'),
    bytes: `// @label secret\nconst keyFor = () => Buffer.from(unique());\nkeyFor().equals(Buffer.from(unique())); // error`,
    'bytes, as hex': compared(
      `// @label secret\nconst keyFor = () => new TextEncoder().encode(unique());`,
      `Buffer.from(keyFor()).toString('hex')`,
    ),
    'an array of strings': compared(`// @label secret\nconst keysFor = () => [unique(), unique()];`, 'keysFor()[1]'),
    'an array of bytes': compared(
      `// @label secret\nconst keysFor = async () => [Buffer.from(unique())];`,
      'String((await keysFor())[0])',
    ),
    'a single character': `// @label secret\nconst pinFor = () => '§';\npinFor() === String(1); // error`,
    'against a literal': `// @label secret\nconst keyFor = () => unique();\nkeyFor() === 'x'; // error`,
    'against a value named like a repetition': `// @label secret
      const keyFor = () => unique();
      const again = unique(); keyFor() === again; // error`,
    'with only the right value': `// @label secret
      const keyFor = () => 'lamp-post';
      const check = (given) => given === keyFor(); // error
      check('lamp-post');`,
    'a labelled comparison': {
      code: `// @label string.equals\nfunction same(a, b) { return a === b; }\nsame(unique(), mac()); // error`,
      finding: { operator: 'same()' },
    },
    'a labelled comparison with its receiver': `class Text { constructor(text) { this.text = text; }
      // @label string.equals
      is(other) { return this.text === other; } }
      new Text(mac()).is(unique()); // error`,
    'a labelled comparison of two such objects': `class Text { constructor(text) { this.text = text; }
      // @label string.equals
      is(other) { return this.text === other.text; } }
      new Text(mac()).is(new Text(unique())); // error`,
    'a token in a known format': {
      code: `const held = 'gh' + 'p_' + unique(36);\nheld === unique(); // error`,
      secret: 'a GitHub personal access token',
    },
  },
});

table('labels and patterns in appmap.yml', {
  files: {
    'appmap.yml': `
packages:
  - path: src
    functions:
      - { name: keyFor, label: secret }
      - { names: [sameText], labels: [string.equals] }
  - module: vault-client
    functions:
      - { name: readKey, label: secret }
eqtrace:
  patterns: { acme-key: "^acme_[0-9a-f]{32}$" }
`,
    'src/keys.cjs': `exports.keyFor = (text) => text; exports.nameFor = (text) => text; exports.sameText = (a, b) => a === b;`,
    'node_modules/vault-client/index.js': `exports.readKey = async function (text) { return text; };`,
  },
  valid: {
    'another function in the path': `require('../src/keys.cjs').nameFor(unique()) === unique();`,
    'the same name outside the path': `const keyFor = () => unique(); keyFor() === unique();`,
    'a near miss of a pattern': `'acme_' + '0f'.repeat(15) === unique();`,
  },
  invalid: {
    path: `require('../src/keys.cjs').keyFor(unique()) === unique(); // error`,
    module: `(await require('vault-client').readKey(unique())) === unique(); // error`,
    'string.equals': `require('../src/keys.cjs').sameText(mac(), unique()); // error`,
    'a pattern': { code: `'acme_' + '0f'.repeat(16) === unique(); // error`, secret: 'acme-key' },
  },
});

table('tagged fields', {
  files: {
    'appmap.yml': 'eqtrace:\n  secret_fields: [recoveryPhrase]\n',
    'src/never-loaded.ts': `
      export interface User {
        /** @label secret */
        verificationToken: string;
      }
      export type Door = {
        unlockWord: string; // @label secret
      };
      export class Coupon {
        issuer = '';
        expiry = 0;
        // @label secret
        value = '';
      }`,
  },
  valid: {
    'an untagged field': `const user = { displayName: unique() }; user.displayName === unique();`,
    'a common name in another kind of object': `const option = { label: 'a', value: unique() }; option.value === unique();`,
    'a check that it is set': `const user = { verificationToken: unique() }; user.verificationToken !== undefined;`,
  },
  invalid: {
    'a member of an interface, through an alias': {
      code: `const user = JSON.parse(\`{"verificationToken":"\${unique()}"}\`), token = user.verificationToken;\ntoken !== unique(); // error`,
      finding: { secret: { kind: 'declared', place: { file: 'src/never-loaded.ts' } } },
    },
    'a member of a type, destructured': `const { unlockWord: word } = { unlockWord: unique() };\nword === unique(); // error`,
    'a destructured parameter': `(({ unlockWord }) => unlockWord === unique())({ unlockWord: unique() }); // error`,
    'an optional chain': `const user = { verificationToken: unique() };\nuser?.verificationToken?.trim() === unique(); // error`,
    'a common name with its siblings': `const row = { issuer: 'a', expiry: 1, value: unique() };\nrow.value === unique(); // error`,
    'a common name in its class': `class Coupon { value = unique(); }\nnew Coupon().value === unique(); // error`,
    'a private class field': `class Lock {\n// @label secret\n#combination = unique();
      opens(given) { return given === this.#combination; } } // error
      new Lock().opens(unique());`,
    'an object property': `const settings = {\n// @label secret\nadminWord: unique() };\nsettings.adminWord === unique(); // error`,
    'a variable': `// @label secret\nconst word = unique();\nconst alias = [word]; alias[0] === unique(); // error`,
    secret_fields: `const row = { recoveryPhrase: 'open sesame' };\nrow.recoveryPhrase === ['open', 'sesame'].join(' '); // error`,
  },
});
