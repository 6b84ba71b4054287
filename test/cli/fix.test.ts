import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, createProject } from '../support/project.js';
import { filesOf, findingAt, fix, KEY, reportedProject } from './fix/support.js';

const REPORT = 'tmp/appmap/eqtrace/report.json';
const CHECK = 'exports.ok = (guess, key) => guess === key;\n';
const env = { API_TOKEN: KEY };

const APP = {
  'package.json': { scripts: { test: 'node main.js' } },
  'src/equal.js': '\ufeffexports.ok = (guess) => guess === process.env.API_TOKEN;\r\n// 😀\r\n',
  'src/prefix.js': 'const key = process.env.API_TOKEN;\nexports.ok = (guess) => /* 😀 */ guess.startsWith(key);\n',
  'src/list.mjs': 'export const ok = (guess) => [process.env.API_TOKEN].includes(guess);\n',
  'main.js': `import('./src/list.mjs').then((list) => {
  const key = process.env.API_TOKEN;
  for (const { ok } of [require('./src/equal'), require('./src/prefix'), list]) console.log(ok(key), ok(key.slice(0, -1) + '!'));
});
`,
};
const LOOP = `exports.ok = (guess) => guess === process.env.API_TOKEN && slowly(guess, process.env.API_TOKEN);
function slowly(guess, key) {
  for (let i = 0; i < key.length; i++) if (guess[i] !== key[i]) return false;
  return true;
}
`;

async function ranProject(files = {}, flags = []) {
  const project = createProject({ ...APP, ...files });
  const first = await project.run(['node', 'main.js'], { env, flags });
  expect(first.status).toBe(10);
  return { project, first };
}

test('run, fix and run end clean with the same output, and a second fix changes nothing', async () => {
  const { project, first } = await ranProject();
  expect(first.stderr).toContain('Mend with: npx eqtrace fix\n');
  expect(project.read(path.join(project.out, 'report.html'))).toContain('npx eqtrace fix');
  fs.chmodSync(path.join(project.dir, 'src/prefix.js'), 0o750);

  const { status, stdout, stderr, written } = await fix(project);
  expect([status, stdout]).toEqual([0, '']);
  expect(written).toEqual([
    'src/constant-time-equal.mjs',
    'src/equal.js',
    'src/list.mjs',
    'src/prefix.js',
    'src/safe-equal.js',
  ]);
  expect(stderr).toMatch(/mended +src\/equal.js:3\n +Only strings and bytes can match now/);
  expect(stderr).toMatch(/Mended 3 findings.\nConfirm with: npx eqtrace run -- npm test\n$/);
  expect(project.read('src/equal.js')).toBe(
    "\ufeffconst { safeEqual } = require('./safe-equal');\r\n\r\nexports.ok = (guess) => safeEqual(guess, process.env.API_TOKEN);\r\n// 😀\r\n",
  );
  expect(fs.statSync(path.join(project.dir, 'src/prefix.js')).mode & 0o777).toBe(0o750);

  expect(await fix(project)).toMatchObject({
    status: 0,
    written: [],
    stderr: expect.stringContaining('3 findings were already mended'),
  });
  expect(await project.run(['node', 'main.js'], { env })).toMatchObject({ status: 0, stdout: first.stdout });
  expect(project.report().outcome).toBe('clean');
  expect(project.report().checks.map(({ ran }) => ran)).toEqual([true, true]);
  expect(await fix(project)).toMatchObject({
    status: 0,
    written: [],
    stderr: expect.stringContaining('nothing to mend'),
  });
});

test('--dry-run writes nothing, and prints on standard output a diff that gives what fix gives', async () => {
  const literal = 'hunter2-never-shown';
  const { project } = await ranProject({
    'src/prefix.js': APP['src/prefix.js'].replace('startsWith(key)', `startsWith(key || '${literal}')`),
  });
  const original = filesOf(project);
  const dry = await fix(project, '--dry-run');
  expect(dry).toMatchObject({ status: 0, written: [] });
  expect([dry.stdout, dry.stderr].map((text) => text.includes(literal))).toEqual([true, false]);
  expect(fs.readdirSync(project.out)).not.toContain('mended.json');

  const patched = createProject(
    Object.fromEntries(Object.entries(original).map(([file, text]) => [file, Buffer.from(text, 'latin1')])),
  );
  expect(await patched.exec(['git', 'apply', '--whitespace=nowarn'], { input: dry.stdout })).toMatchObject({
    status: 0,
  });
  expect((await fix(project)).stderr).not.toContain(literal);
  expect(filesOf(patched)).toEqual(filesOf(project));
  expect(project.read(path.join(project.out, 'mended.json'))).not.toContain(literal);
});

test('a loop gets a suggestion at its new line and status 10, each time, with the folder that --out gave', async () => {
  const { project, first } = await ranProject({ 'src/equal.js': LOOP }, ['--out', 'my out']);
  expect(first.stderr).toContain('Mend with: npx eqtrace fix --out "my out"');
  for (const tally of ['Mended 3 findings.', '3 findings were already mended.']) {
    const { status, stderr } = await fix(project, '--out', 'my out');
    expect(status).toBe(10);
    expect(stderr).toMatch(
      /left +src\/equal.js:5 .*\n +Replace the whole loop.*\n +safeEqual\((guess, key|key, guess)\)/,
    );
    expect(stderr).toContain(
      `${tally} 1 finding needs a person.\nConfirm with: npx eqtrace run --out "my out" -- npm test`,
    );
  }
  expect(project.read('src/equal.js').split('\n')[4]).toContain('guess[i] !== key[i]');
});

test('a file that changed since the report is left alone and named, however far from the comparison', async () => {
  const padded = `${APP['src/prefix.js']}\n\n\n\nexports.other = 1;\n`;
  const { project } = await ranProject({ 'src/prefix.js': padded });
  project.write({ 'src/prefix.js': padded.replace('= 1', '= 2'), 'src/equal.js': APP['src/equal.js'] });
  const { status, stderr, written } = await fix(project);
  expect(status).toBe(10);
  expect(stderr).toMatch(/left +src\/prefix.js:2.*\n +This file has changed since the report/);
  expect(written).toEqual(['src/constant-time-equal.mjs', 'src/equal.js', 'src/list.mjs', 'src/safe-equal.js']);
});

test('the digest of a file does not depend on the text of its literals', async () => {
  const digests = [];
  for (const literal of ['aaaa', 'bbbb']) {
    const { project } = await ranProject({
      'src/prefix.js': `${APP['src/prefix.js']}exports.pin = '${literal}'; // ${literal}\n`,
    });
    digests.push(project.report().digests['src/prefix.js']);
  }
  expect(digests).toEqual([expect.stringMatching(/^[\da-f]{16}$/), digests[0]]);
});

test('a report without digests, methods and remedies, as the first release wrote it, is held to its excerpts', async () => {
  const { project } = await ranProject({ 'src/equal.js': LOOP });
  const drop = (key, value) => (/^(?:digests|method|remedy)$/.test(key) ? undefined : value);
  project.write({
    [REPORT]: JSON.stringify(project.report(), drop),
    'src/list.mjs': APP['src/list.mjs'].replace('API_TOKEN', 'API_OTHER'),
  });
  const { status, stderr, written } = await fix(project);
  expect([status, written]).toEqual([10, ['src/equal.js', 'src/prefix.js', 'src/safe-equal.js']]);
  expect(stderr).toMatch(/Replace the whole loop[^]*src\/list.mjs:1.*\n +This file has changed/);
});

test("the first release's own report is read, and each file that it names is accounted for", async () => {
  const stored = fs.readFileSync(path.join(import.meta.dirname, '../formats/v1/fixtures/report.json'), 'utf8');
  const { status, stderr } = await fix(createProject({ [REPORT]: stored }));
  expect(status).toBe(10);
  for (const { site } of JSON.parse(stored).findings.filter(({ failing }) => failing))
    expect(stderr).toContain(`${site.file}:${site.line}`);
});

describe('is never edited', () => {
  test.each([
    ['node_modules/a/index.js', CHECK, 'belongs to a dependency'],
    ['../outside.js', CHECK, 'outside the project'],
    ['dist/a.js', CHECK, 'generated'],
    ['build/a.js', CHECK, 'generated'],
    ['a.min.js', CHECK, 'generated'],
    ['a.js', `/* eslint-disable */\n// Code generated by a tool. DO NOT EDIT.\n${CHECK}`, 'generated'],
    ['a.js', `${CHECK}//# sourceMappingURL=a.js.map\n`, 'generated'],
    ['compiled.js', CHECK, 'generated'],
    ['a.js', Buffer.from(`${CHECK}// caf\xe9\n`, 'latin1'), 'not valid UTF-8'],
    ['a.vue', `<script>\n${CHECK}</script>\n`, 'cannot be read as JavaScript'],
    ['a.js', `${CHECK}}\n`, 'cannot be read as JavaScript'],
  ])('%s: %s', async (file, content, reason) => {
    const project = reportedProject({
      [file]: content,
      'compiled.ts': '',
      'good.js': `// The code is generated by the server, like the auto-generated keys.\n${CHECK}`,
    });
    expect(await fix(project)).toMatchObject({
      status: 10,
      written: ['good.js', 'safe-equal.js'],
      stderr: expect.stringContaining(reason),
    });
    expect(fs.readFileSync(path.join(project.dir, file))).toEqual(Buffer.from(content));
  });

  test('a file behind a link out of the project, a missing one, and one that Git ignores', async () => {
    const project = reportedProject({
      'linked/a.js': CHECK,
      'gone.js': CHECK,
      'built/a.js': CHECK,
      '.gitignore': 'built\n',
    });
    const at = (file) => path.join(project.dir, file);
    fs.renameSync(at('linked'), at('../elsewhere'));
    fs.symlinkSync(at('../elsewhere'), at('linked'));
    fs.rmSync(at('gone.js'));
    await project.exec(['git', 'init', '--quiet']);
    const { status, written, stderr } = await fix(project);
    expect([status, written]).toEqual([10, []]);
    expect(stderr).toMatch(/outside the project[^]*no longer exists[^]*ignored by Git/);
  });

  test.each(['a\0b/c.js', 'good.js/a/b.js', '/a.js', '', 'tmp'])('what a damaged report calls %j', async (file) => {
    const project = reportedProject({ 'good.js': CHECK });
    const report = project.report();
    project.write({ [REPORT]: { ...report, findings: [findingAt({ file, line: 1, column: 1 }), ...report.findings] } });
    const { status, written, stderr } = await fix(project);
    expect([status === 0, written, stderr.includes('internal error')]).toEqual([
      false,
      ['good.js', 'safe-equal.js'],
      false,
    ]);
  });

  test('a read-only file, unless the user may write to it all the same', async () => {
    const project = reportedProject({ 'a.js': CHECK });
    fs.chmodSync(path.join(project.dir, 'a.js'), 0o444);
    const refused = { status: 10, written: [], stderr: expect.stringContaining('read-only') };
    expect(await fix(project)).toMatchObject(process.getuid() === 0 ? { status: 0 } : refused);
    expect(fs.statSync(path.join(project.dir, 'a.js')).mode & 0o777).toBe(0o444);
  });

  test("a dependency's file, which gets the patch to send", async () => {
    const site = { file: 'node_modules/a/index.js', line: 1, column: 1, package: { name: 'a', version: '1.0.0' } };
    const project = reportedProject({}, { findings: [findingAt(site)] });
    expect(await fix(project)).toMatchObject({ status: 10, stderr: expect.stringContaining('Upgrade a@1.0.0') });
  });
});

describe('gives status 2', () => {
  test.each([
    [undefined, 'there is no report here'],
    ['{ "version": 1,', 'report.json: is not valid JSON'],
    [{ version: 2 }, 'because of "version"'],
    [{ version: 1, faults: [], findings: [findingAt({ file: 'a.js' })] }, 'because of "findings.0.site.line"'],
    [
      { version: 1, faults: [], findings: [{ ...findingAt({ file: 'a.js', line: 1, column: 1 }), remedy: 'new' }] },
      'cannot mend',
    ],
    [
      { version: 1, faults: ['No process was watched.'], findings: [] },
      'The report is incomplete. No process was watched.',
    ],
  ])('for the report %j', async (report, message) => {
    const project = createProject(report ? { [REPORT]: report } : {});
    expect(await fix(project)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test('if a file cannot be written, which then stays whole while the others are mended', async () => {
    const project = reportedProject({
      'a.js': CHECK,
      'big.js': `${CHECK}${'// Filler.\n'.repeat(4000)}`,
      'c.js': CHECK,
    });
    const before = filesOf(project);
    const { status, stderr } = await project.exec([
      'sh',
      '-c',
      'ulimit -f 16; exec "$@"',
      'sh',
      process.execPath,
      CLI,
      'fix',
    ]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('big.js: cannot be written (EFBIG')]);
    const after = filesOf(project);
    expect(Object.keys(after).filter((file) => after[file] !== before[file])).toEqual([
      'a.js',
      'c.js',
      'safe-equal.js',
    ]);
  });
});

test('check, fix and check end clean, with every function of the helper in the project', async () => {
  const guard = (test) => `export function guard(req: any, res: any) {
  const guess = req.headers['x-api-key'];
  if (!(${test})) return res.status(401).end();
}
`;
  const tests = [
    'guess === process.env.API_TOKEN',
    'guess === `Bearer ${process.env.CRON_SECRET}`',
    'guess.startsWith(process.env.API_TOKEN)',
    'guess.endsWith(process.env.API_TOKEN)',
    '[process.env.API_TOKEN].includes(guess)',
    '[process.env.API_TOKEN].lastIndexOf(guess) >= 0',
  ];
  const project = createProject(Object.fromEntries(tests.map((each, index) => [`src/guard${index}.ts`, guard(each)])));
  expect(await project.eqtrace(['check'])).toMatchObject({ status: 10 });
  expect((await fix(project)).stderr).toMatch(
    /Mended 6 findings\. No values were seen, so run your tests too\.\nConfirm with: npx eqtrace check\n$/,
  );
  expect(await project.eqtrace(['check'])).toMatchObject({ status: 0 });
  expect(project.report().findings).toEqual([]);
});

test('the broken checks that a run finds refuse a wrong guess once they are mended', async () => {
  const bodies = [
    'return timingSafeEqual(Buffer.from(guess.padEnd(64)), Buffer.from(key.padEnd(64)));',
    'try {\n    timingSafeEqual(Buffer.from(guess), Buffer.from(key));\n  } catch {\n    return false;\n  }\n  return true;',
    'const [a, b] = [Buffer.from(guess), Buffer.from(key)];\n  return a.length === b.length && timingSafeEqual(a, a);',
    'return guess === `Bearer ${process.env.UNSET_SECRET}`;',
  ];
  const source = (body) => `const { timingSafeEqual } = require('node:crypto');
exports.isAllowed = (req) => {
  const guess = req.headers['x-api-key'];
  const key = process.env.API_TOKEN;
  ${body}
};
`;
  const project = createProject({
    ...Object.fromEntries(bodies.map((body, index) => [`check${index}.js`, source(body)])),
    'main.js': `const key = process.env.API_TOKEN;
const ask = (guess, index) => require('./check' + index).isAllowed({ headers: { 'x-api-key': guess } });
console.log([key + ' ', key.toLowerCase(), key.toLowerCase(), 'Bearer undefined'].map(ask).join(), [key, key, key].map(ask).join());
`,
  });
  const run = () => project.run(['node', 'main.js'], { env });
  expect(await run()).toMatchObject({ status: 10, stdout: 'true,true,true,true true,true,true\n' });
  expect(await fix(project)).toMatchObject({ status: 0 });
  expect(await run()).toMatchObject({ status: 0, stdout: 'false,false,false,false true,true,true\n' });
});

test('a guess that is sought in the secret is still reported once the search is constant-time', async () => {
  const project = createProject({
    'package.json': {},
    'src/auth.js': `exports.inList = (req) => process.env.API_KEYS.split(',').includes(req.headers['x-api-key']);
exports.byStart = (req) => req.headers['x-api-key'].startsWith(process.env.API_KEY);
exports.inText = (req) => process.env.API_KEYS.includes(req.headers['x-api-key']);
exports.ofStart = (req, user) => user.apiKey.startsWith(req.headers['x-api-key']);
`,
  });
  async function brokenChecks() {
    await project.eqtrace(['check']);
    const broken = project.report().findings.filter(({ rule }) => rule === 'broken-compare');
    return broken.map(({ site }) => /exports\.(\w+)/.exec(project.read(site.file).split('\n')[site.line - 1])[1]);
  }
  expect(await brokenChecks()).toEqual(['inText', 'ofStart']);
  const { stderr } = await fix(project);
  expect(stderr.match(/only a part of the secret/g)).toHaveLength(2);
  expect(stderr).toContain('Mended 4 findings. No values were seen, so run your tests too.');
  expect(await brokenChecks()).toEqual(['inText', 'ofStart']);
});

test('an edit that serves two findings is listed once', async () => {
  const project = createProject({
    'package.json': {},
    'src/auth.js': 'exports.allows = (req) => req.headers.authorization === `Bearer ${process.env.NO_SUCH_TOKEN}`;\n',
    'main.js': "require('./src/auth').allows({ headers: { authorization: 'Bearer wrong' } });\n",
  });
  await project.run(['node', 'main.js']);
  const { stderr } = await fix(project);
  expect(stderr).toContain('Mended 2 findings.');
  expect(stderr.match(/^mended /gm)).toHaveLength(1);
});
