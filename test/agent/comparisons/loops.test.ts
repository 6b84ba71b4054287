import { table } from '../../rules/support/table.js';

const EACH = 'for (let i = 0; i < a.length; i++)';

const EARLY = {
  return: `${EACH} if (a[i] !== b[i]) return false;`,
  break: `${EACH} { if (a[i] != b[i]) break; }`,
  throw: `try { ${EACH} if (a[i] !== b[i]) throw new Error(); } catch {}`,
  'a loop condition': 'let i = 0; while (i < a.length && a[i] === b[i]) i++;',
  'a flag in the loop condition': 'for (let i = 0, same = true; same && i < a.length; i++) same = a[i] === b[i];',
  'a flag that is set in a branch':
    'for (let i = 0, ok = true; ok && i < a.length; i++) if (a[i] !== b[i]) ok = false;',
  'a flag that skips the comparison': `let same = true; ${EACH} same = same && a[i] === b[i];`,
  'a flag with &&=': `let same = true; ${EACH} same &&= a[i] === b[i];`,
  'counting down': 'let i = a.length; while (i--) if (a[i] !== b[i]) return false;',
  'elements in variables': `${EACH} { const x = a[i], y = b[i]; if (x !== y) return false; }`,
  'for of with entries': 'for (const [i, x] of [...a].entries()) if (x !== b[i]) return false;',
  'for of with a counter': 'let i = 0; for (const x of a) if (x !== b[i++]) return false;',
  every: 'return [...a].every((x, i) => x === b[i]);',
  some: 'return Array.from(a).some(function (x, i) { return x !== b[i]; });',
  'every through call': 'return Array.prototype.every.call(a, (x, i) => x === b[i]);',
  findIndex: 'return [...a].findIndex((x, i) => x !== b[i]);',
  'reduce with &&': 'return [...a].reduce((same, x, i) => same && x === b[i], true);',
};
const ON_TEXT = {
  charAt: `${EACH} if (a.charAt(i) !== b.charAt(i)) return false;`,
  charCodeAt: `${EACH} if (a.charCodeAt(i) !== b.charCodeAt(i)) return false;`,
  'a difference of codes': `${EACH} { const d = a.charCodeAt(i) - b.charCodeAt(i); if (d) return d; }`,
  split: `return a.split('').every((x, i) => x === b[i]);`,
};
const ON_BYTES = {
  xor: `${EACH} if (a[i] ^ b[i]) return false;`,
  'an accumulator that is tested in the loop': `let d = 0; ${EACH} { d |= a[i] ^ b[i]; if (d) break; }`,
  'a DataView': `const [x, y] = [a, b].map((z) => new DataView(z.buffer, z.byteOffset, z.length)); ${EACH} if (x.getUint8(i) !== y.getUint8(i)) return false;`,
};
const COMPLETE = {
  'xor into an accumulator': `let d = a.length ^ b.length; ${EACH} d |= a[i] ^ b[i]; return d === 0;`,
  'a count of differences': `let n = 0; ${EACH} n += a[i] === b[i] ? 0 : 1; return n === 0;`,
  'a flag': `let same = true; ${EACH} if (a[i] !== b[i]) same = false; return same;`,
  'a flag that comes after the comparison': `let same = true; ${EACH} same = a[i] === b[i] && same; return same;`,
  reduce: 'return [...a].reduce((d, x, i) => d | (x ^ b[i]), 0) === 0;',
  filter: 'return [...a].filter((x, i) => x !== b[i]).length === 0;',
};

const VALUES = {
  text: 'const secret = mac(); check(near(secret), secret);',
  'the right text': 'const secret = mac(); check(secret, secret);',
  bytes: `const secret = mac(); check(Buffer.from(near(secret), 'hex'), Buffer.from(secret, 'hex'));`,
  'the right bytes': `const secret = mac(unique(), 'buffer'); check(new Uint8Array(secret), secret);`,
  'ordinary text': 'const text = unique(); check(near(text), text);',
};

function casesOf(loops, kinds, marker = '') {
  return Object.fromEntries(
    Object.entries(loops).flatMap(([name, loop]) =>
      kinds.map((kind) => [`${name}, on ${kind}`, `function check(a, b) { ${loop} } ${marker}\n${VALUES[kind]}`]),
    ),
  );
}

table('hand-written loops', {
  valid: { ...casesOf(COMPLETE, ['text', 'bytes']), ...casesOf({ ...EARLY, ...ON_TEXT }, ['ordinary text']) },
  invalid: {
    ...casesOf({ ...EARLY, ...ON_TEXT }, ['text', 'the right text'], '// error'),
    ...casesOf({ ...EARLY, ...ON_BYTES }, ['bytes', 'the right bytes'], '// error'),
    'a buffer that is filled again for each check': `const [a, b] = [Buffer.alloc(32), Buffer.alloc(32)];
      function check() { ${EACH} if (a[i] !== b[i]) return false; } // error
      check(); mac(unique(), 'buffer').copy(a); check();`,
  },
});
