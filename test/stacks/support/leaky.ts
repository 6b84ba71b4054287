/** One leak, at line 4 of hook.mjs, and a test of node:test that reaches it. */
export const leakyFiles = (folder = '.') => ({
  [`${folder}/hook.mjs`]: `import { createHmac } from 'node:crypto';

export const sign = (body) => createHmac('sha256', 'a key').update(body).digest('hex');
export const verify = (body, signature) => sign(body) === signature;
`,
  [`${folder}/hook.test.mjs`]: `import { test } from 'node:test';
import { sign, verify } from './hook.mjs';
test('accepts a signed body', () => void verify('{}', sign('{}')));
`,
});
