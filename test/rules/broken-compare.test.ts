import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { table } from './support/table.js';

const resized = (making, rest = '') => `const fit = (text) => { ${making} };
  const same = (a, b) => crypto.timingSafeEqual(fit(a), fit(b))${rest};`;
const COPIED = 'const out = Buffer.alloc(16); Buffer.from(text).copy(out); return out;';
const bearer = (marker) =>
  `const allows = (req) => require('eqtrace/compare').safeEqual(req.headers.authorization, \`Bearer \${process.env.NO_SUCH_SECRET}\`); ${marker}`;

table('broken-compare', {
  rule: 'broken-compare',
  valid: {
    'padding, with the lengths compared too': `${resized(COPIED, ' && a.length === b.length')}\nsame('word\\0', 'word');`,
    'a scheme that is cut off': `const same = (header, key) => { const [a, b] = [Buffer.from(header.slice(7)), Buffer.from(key)]; return a.length === b.length && crypto.timingSafeEqual(a, b); };
      same('Bearer word', 'word');`,
  },
  invalid: {
    'padding that no test showed up': `${resized(COPIED)} // note\nsame('word', 'word');`,
    'a copy that pads': `${resized(COPIED)} // warning\nsame('word\\0', 'word');`,
    'a copy that cuts': `${resized(COPIED)} // warning\nsame('a long sentence, one', 'a long sentence, two');`,
    'a write that cuts': `${resized('const out = Buffer.alloc(8); out.write(text); return out;')} // warning\nsame('sentence one', 'sentence two');`,
    'a typed array that is set': `${resized('const out = new Uint8Array(16); out.set(new TextEncoder().encode(text)); return out;')} // warning\nsame('word\\0', 'word');`,
    'spaces as padding': `const same = (a, b) => crypto.timingSafeEqual(Buffer.from(a.padEnd(16)), Buffer.from(b.padEnd(16))); // warning
      same('word ', 'word');`,
    'a secret that is cut to fit': `const same = (a, b) => crypto.timingSafeEqual(a, b.subarray(0, a.length)); // warning
      same(Buffer.from('wo'), Buffer.from('word'));`,
    'a template that no test ran': bearer('// note'),
    'a template whose secret is unset': {
      code: `${bearer('// warning')}\nallows({ headers: { authorization: 'Bearer wrong' } });`,
      finding: { remedy: 'require-secret' },
    },
    'an empty default': `const allows = (req) => { const [a, b] = [Buffer.from(req.headers.token ?? ''), Buffer.from(process.env.NO_SUCH_TOKEN ?? '')];
      return a.length === b.length && crypto.timingSafeEqual(a, b); }; // warning
      allows({ headers: {} });`,
    'a throw that a test saw': `const same = (a, b) => crypto.timingSafeEqual(Buffer.from(a), Buffer.from(b)); // note
      try { same(mac(), 'short'); } catch {}`,
  },
});

test.for([
  ['no guard', '', ['broken-compare', 'insecure-compare']],
  ['a guard on the guess', `if (!req.headers['x-token']) return false;`, ['insecure-compare']],
  ['a guard on the secret', 'if (!process.env.NO_SUCH_TOKEN) return false;', ['untested-compare']],
])('=== against a secret that is unset, with %s', async ([, guard, rules]) => {
  const project = createProject({
    'main.js': `function allows(req) { ${guard} return req.headers['x-token'] === process.env.NO_SUCH_TOKEN; }
      allows({ headers: { 'x-token': 'wrong' } });`,
  });
  await project.run(['node', 'main.js']);
  expect(
    project
      .report()
      .findings.map(({ rule }) => rule)
      .sort(),
  ).toEqual(rules);
});

test('a check that takes only the guess does not have the guess as its secret', async () => {
  const project = createProject({
    'main.js': `async function verifyToken(token) { return token.length === 9 && timingSafeEqual(token, key); }
      exports.allows = (req) => { if (!verifyToken(req.headers['x-token'])) throw new Error(); };`,
  });
  const { stderr } = await project.run(['node', 'main.js']);
  expect(stderr).toMatch(/verifyToken +what this function checks against\n.*read from the x-token header/);
  expect(stderr).toMatch(/fix +await the check\n/);
});
