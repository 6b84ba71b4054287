import { expect, test } from 'vitest';
import { survey } from '../support/survey.js';

const BYTES = `const given = Buffer.from(req.headers['x-token']), wanted = Buffer.from(config.token);`;
const GUARDED = `${BYTES} if (given.length !== wanted.length) return false;`;
const check = (body) => `export async function allows(req) { ${body} }`;
const ASYNC_HELPER = `async function verifyTag(a, b) { return a.length === b.length && timingSafeEqual(a, b); }`;
const padded = (rest = '') => `function pad(text) { const out = Buffer.alloc(64); out.write(text); return out; }
  export const same = (a, b) => timingSafeEqual(pad(a), pad(b))${rest};`;
const loop = (start) =>
  `export function safeCompare(a, b) { let d = ${start}; for (let i = 0; i < a.length; i++) d |= a.charCodeAt(i) ^ b.charCodeAt(i); return d === 0; }`;

test.for([
  ['a dropped result', check(`${GUARDED} timingSafeEqual(given, wanted); return true;`), 'warning use-result'],
  [
    "a library's dropped result",
    check(`safeCompare(req.body.token, config.token); return true;`),
    'warning use-result',
  ],
  [
    'a promise in a condition',
    check(`if (!bcrypt.compare(req.body.password, user.hash)) return false;`),
    'warning await-result',
  ],
  [
    'a promise in a variable',
    check(`const ok = argon2.verify(user.hash, req.body.password); if (ok) return true;`),
    'warning await-result',
  ],
  [
    "the project's own promise",
    `${ASYNC_HELPER} ${check('if (!verifyTag(req.body.tag, wanted)) return false;')}`,
    'warning await-result',
  ],
  [
    "WebCrypto's promise",
    check(`if (!crypto.subtle.verify('HMAC', key, req.body.signature, data)) return false;`),
    'warning await-result',
  ],
  [
    'a promise that a plain function passes on',
    `const checkPassword = (password, hash) => bcrypt.compare(password, hash); ${check('if (checkPassword(req.body.password, user.hash)) return true;')}`,
    'warning await-result',
  ],
  [
    '=== of a value and itself',
    check(`const { signature } = req.body; if (signature !== signature) throw new Error();`),
    'warning compare-other',
  ],
  ['a value against itself', check(`${GUARDED} return timingSafeEqual(given, given);`), 'warning compare-other'],
  [
    'a value against its copy',
    check(`const a = Buffer.from(req.body.token), b = Buffer.from(req.body.token); return timingSafeEqual(a, b);`),
    'warning compare-other',
  ],
  ['padding', padded(), 'note replace-check'],
  [
    'a cut to fit',
    check(`${BYTES} return timingSafeEqual(given, wanted.subarray(0, given.length));`),
    'note replace-check',
  ],
  [
    'a refusal only at equal lengths',
    check(`${BYTES} if (given.length === wanted.length && !timingSafeEqual(given, wanted)) throw new Error();`),
    'note replace-check',
  ],
  ['a loop over one side', loop('0'), 'note replace-check'],
  [
    'a template with no guard',
    check('return safeEqual(req.headers.authorization, `Bearer ${process.env.CRON_SECRET}`);'),
    'note require-secret',
  ],
  ['no check of the lengths', check(`${BYTES} return timingSafeEqual(given, wanted);`), 'note replace-check'],
  [
    'a catch that answers 500',
    check(`${BYTES} try { return timingSafeEqual(given, wanted); } catch { return 500; }`),
    'note replace-check',
  ],
  [
    "a check of the strings' lengths",
    check(
      `const { token } = req.body; return token.length === key.length && timingSafeEqual(Buffer.from(token), Buffer.from(key));`,
    ),
    'note replace-check',
  ],
])('broken: %s', ([, source, expected]) => {
  expect(survey(source).findings.map(({ rule, level, remedy }) => `${rule} ${level} ${remedy}`)).toEqual([
    `broken-compare ${expected}`,
  ]);
});

test.for([
  ['a guarded check', check(`${GUARDED} return timingSafeEqual(given, wanted);`)],
  ['a catch that refuses', check(`${BYTES} try { return timingSafeEqual(given, wanted); } catch { return false; }`)],
  [
    'a dummy comparison',
    check(
      `${BYTES} if (given.length !== wanted.length) { timingSafeEqual(given, given); return false; } return timingSafeEqual(given, wanted);`,
    ),
  ],
  [
    'a dummy hash before a refusal',
    check(`if (!user) { await bcrypt.compare(req.body.password, DUMMY); throw new Error('no'); }`),
  ],
  [
    'a negated dummy',
    check(
      `${BYTES} return given.length === wanted.length ? timingSafeEqual(given, wanted) : !timingSafeEqual(given, given);`,
    ),
  ],
  ['an awaited promise', check(`if (!(await bcrypt.compare(req.body.password, user.hash))) return false;`)],
  ['a returned promise', check(`return user && bcrypt.compare(req.body.password, user.hash);`)],
  ['a callback', check(`bcrypt.compare(req.body.password, user.hash, done);`)],
  [
    'a helper that throws',
    `function verifyTag(a, b) { if (a.length !== b.length || !timingSafeEqual(a, b)) throw new Error(); return true; } ${check('verifyTag(req.body.signature, wanted);')}`,
  ],
  ['padding with the lengths compared', padded(' && a.length === b.length')],
  ['a loop with the lengths compared', loop('a.length ^ b.length')],
  [
    'both sides hashed',
    check(
      `const sha = (text) => createHash('sha256').update(text).digest(); return timingSafeEqual(sha(req.body.token), sha(config.token));`,
    ),
  ],
  [
    'a template with a guard',
    check(
      'if (!process.env.CRON_SECRET) return false; return safeEqual(req.headers.authorization, `Bearer ${process.env.CRON_SECRET}`);',
    ),
  ],
])('sound, and counted: %s', ([, source]) => {
  const { findings, checks } = survey(source);
  expect(findings.map(({ message }) => message)).toEqual([]);
  expect(checks.map(({ method }) => method)).toContain('constant-time');
});
