/** Plants secrets of every shape in every place that text is taken from, and searches all that a run leaves or sends. */
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

/** Fixed, so that a failure can be run again. Set SEED to try other secrets. */
const SEED = Number(process.env.SEED ?? 208);

const matching = (pattern) => fc.noBias(fc.stringMatching(pattern, { size: 'max' }));
const word = matching(/^[bdgjkvwz][aeiou][bdgjkvz][aeiou][jkvxz][aeiou][jkvxz][ou]$/);
const joined = (parts, join) => fc.tuple(...parts).map((values) => join(...values));
const capital = (text) => text[0].toUpperCase() + text.slice(1);

const TEXTS = {
  'a word': word,
  'a passphrase': joined([word, word, word], (...words) => words.join(' ')),
  'words run together': joined([word, word], (...words) => words.map(capital).join('')),
  'words with hyphens': joined([word, word], (first, second) => `${first}-${second}-key`),
  'a word with a year and a sign': joined([word, matching(/^19[0-9]{2}[!#?]$/)], (text, end) => capital(text) + end),
  'letters of both cases': matching(/^[a-zA-Z]{24}$/),
  'letters and digits': matching(/^[a-zA-Z0-9]{20}$/),
  hex: matching(/^[0-9a-f]{32}$/),
  base64: matching(/^[a-zA-Z0-9+]{22}==$/),
  digits: matching(/^[1-9][0-9]{11}$/),
  signs: matching(/^[!@#%^&~+]{12}$/),
  Cyrillic: matching(/^[а-я]{10}$/),
};

/** Each gives the lines before a comparison, the rest of its line, or a test. Some tests never compare their secret. */
const TEXT_PLACES = {
  'a line comment': (secret) => ({ before: `// curl -u admin:${secret} localhost` }),
  'a block comment': (secret) => ({ before: `/* OLD_KEY=${secret}\n   was ${secret} */` }),
  'a comment in the comparison': (secret) => ({ operand: `/* ${secret} */ expected` }),
  'the reason of an ignore comment': (secret) => ({
    before: `const spare = '${secret}';`,
    after: `// eqtrace-ignore: it is only ${secret}`,
  }),
  'a string': (secret) => ({ before: `const spare = '${secret}';` }),
  'a template': (secret) => ({ before: `const spare = \`\${given} ${secret}\`;` }),
  'an error': (secret) => ({ before: `if (!given) throw new Error('Wrong password, try ${secret} instead');` }),
  'a log line': (secret) => ({ before: `if (!given) console.log('${secret}');` }),
  markup: (secret) => ({ before: `const spare = '<password>${secret}</password>';` }),
  "a setting's default": (secret) => ({ operand: `(expected ?? config.get('api.key', '${secret}'))` }),
  'a key of a table': (secret) => ({ operand: `(expected ?? partners.get('${secret}') ?? partners['${secret}'])` }),
  'a name from a table of tests': (secret) => ({
    test: `for (const password of ['${secret}']) test(\`logs in with \${password} once\`, check);`,
  }),
  'a name from a fixture': (secret) => ({
    fixture: secret,
    test: 'test(`logs in with ${JSON.stringify({ password: fixture })}`, check);',
  }),
  "a suite's name": (secret) => ({ fixture: secret, test: 'describe(`as ${fixture}`, () => test("works", check));' }),
  'a title, and the test itself': (secret) => ({
    test: `test('logs in with ${secret} once', () => check('${secret}'));`,
  }),
  'a title, and scrypt': (secret) => ({
    fixture: secret,
    test: `test('logs in with ${secret} once', () => check(crypto.scryptSync(fixture, 'salt', 16, { N: 2 })));`,
  }),
  'a title, and an HMAC': (secret) => ({
    fixture: secret,
    test: `test('signs with ${secret} once', () => check(crypto.createHmac('sha256', Buffer.from(fixture)).digest()));`,
  }),
};

const bytes = fc.noBias(fc.uniqueArray(fc.integer({ min: 16, max: 255 }), { minLength: 12, maxLength: 12 }));
const hexOf = (list) => Buffer.from(list).toString('hex');
const NUMBERS = {
  'bytes in hex': bytes.map((list) => `[${list.map((byte) => `0x${byte.toString(16)}`).join(', ')}]`),
  'bytes in decimal': bytes.map((list) => `[${list.join(', ')}]`),
  'signed bytes': bytes.map((list) => `[${Int8Array.from(list).join(', ')}]`),
  'a BigInt': bytes.map((list) => `${BigInt(`0x${hexOf(list)}`)}n`),
  'a BigInt in hex': bytes.map((list) => `0x${hexOf(list)}n`),
};
const NUMBER_PLACES = {
  'a constant': (secret) => ({ before: `const spare = ${secret};` }),
  'the comparison': (secret) => ({ operand: `(expected ?? String(${secret}))` }),
};

const combined = (shapes, places) =>
  Object.keys(shapes).flatMap((shape) =>
    Object.keys(places).map((place) => [shape, place, shapes[shape], places[place]]),
  );
const PLANTED = [...combined(TEXTS, TEXT_PLACES), ...combined(NUMBERS, NUMBER_PLACES)].map(
  ([shape, place, arbitrary, plant], index) => {
    const [secret] = fc.sample(arbitrary, { seed: SEED * 1000 + index, numRuns: 1 });
    return { shape, place, secret, ...plant(secret) };
  },
);

const APPLICATION = `// @label secret
function expectedKey() { return ['q7Zr', 'Lw92xT'].join('-'); }
${PLANTED.map(
  ({ before = '', operand = 'expected', after = '' }, index) => `
exports.check${index} = (given, expected = expectedKey()) => {
  ${before}
  return given === ${operand}; ${after}
};`,
).join('\n')}`;

const TESTS = `const crypto = require('node:crypto');
const { describe, test } = require('node:test');
${PLANTED.map(
  ({ test: code = `test('checks', check);` }, index) => `{
  const [check, fixture] = [() => void require('./app.js').check${index}('wrong-guess'), require('./fixtures.json')[${index}]];
  ${code}
}`,
).join('\n')}`;

/** The temporary folder is gone after the run, so the command's last step keeps a copy. */
const COMMAND = `const { status } = require('node:child_process').spawnSync(process.execPath, ['app.test.js']);
require('node:fs').cpSync(process.env.TMPDIR, 'tmp/temporary', { recursive: true });
process.exitCode = status;`;

let written, report;

beforeAll(async () => {
  const project = createProject(
    {
      'appmap.yml': 'eqtrace:\n  otlp: true\n',
      'app.js': APPLICATION,
      'app.test.js': TESTS,
      'fixtures.json': PLANTED.map(({ fixture }) => fixture),
      'command.js': COMMAND,
      'scratch/.keep': '',
    },
    { keep: true },
  );
  const sent = [];
  const collector = createServer((request, response) =>
    request.on('data', (data) => sent.push(data)).on('end', () => response.end('{}')),
  );
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  const env = {
    TMPDIR: path.join(project.dir, 'scratch'),
    EQTRACE_CACHE: path.join(project.dir, 'tmp/cache'),
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: path.join(project.dir, 'tmp/summary.md'),
  };
  const run = await project.run(['node', 'command.js'], { env });
  collector.close();
  const baseline = ['--baseline', 'tmp/baseline.json', '--update-baseline'];
  const scan = await project.eqtrace(['scan', project.out, '--out', 'tmp/scanned', ...baseline], { env });
  report = project.report();
  const files = fs.readdirSync(path.join(project.dir, 'tmp'), { recursive: true, withFileTypes: true });
  written = [
    ['the terminal', [run, scan].flatMap(({ stdout, stderr }) => [stdout, stderr]).join('\n')],
    ['OTLP', Buffer.concat(sent).toString()],
    ...files
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => path.join(parentPath, name))
      .map((file) => [path.relative(project.dir, file), `${file}\n${project.read(file)}`]),
  ].map(([name, text]) => [name, text.toLowerCase().replaceAll('&amp;', '&')]);
  return project.remove;
}, 180_000);

test('every place was recorded, and every kind of output is searched', () => {
  expect(report.findings).toHaveLength(PLANTED.length);
  expect(report.coverage).toMatchObject({ tests: PLANTED.length, blindSpots: [] });
  const holdingExcerpts = written.filter(([, text]) => text.includes('given ===')).map(([name]) => name);
  for (const kind of ['terminal', 'OTLP', 'report.html', '.appmap.json', '.ndjson', 'baseline', 'summary.md'])
    expect(holdingExcerpts.join('\n')).toContain(kind);
  for (const kind of ['.sarif', 'tmp/cache/']) expect(written.map(([name]) => name).join('\n')).toContain(kind);
});

/** Each third of a secret, or each word: enough that nothing else spells it by chance. */
function piecesOf(secret) {
  const size = Math.max(10, Math.ceil(secret.length / 3));
  const runs = [secret.slice(0, size), secret.slice(size / 2, size * 1.5), secret.slice(-size)];
  const words = secret.match(/[A-Z]?[a-z]{7,8}/g) ?? [];
  return [...runs.filter(({ length }) => length >= 8), ...words].map((piece) => piece.toLowerCase());
}

describe.for([...Object.keys(TEXT_PLACES), ...Object.keys(NUMBER_PLACES)])('a secret in %s', (place) => {
  test('is in no output, file name or temporary file', () => {
    const leaks = PLANTED.filter((planted) => planted.place === place).flatMap(({ shape, secret }) => {
      const pieces = piecesOf(secret);
      const found = written.find(([, text]) => pieces.some((piece) => text.includes(piece)));
      return found ? `${shape}, ${secret}, in ${found[0]}` : [];
    });
    expect(leaks).toEqual([]);
  });
});
