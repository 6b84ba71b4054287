import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CLI, createProject } from '../support/project.js';

const KEY = 'k7Qx2Lm9Zp4Rw8Tn3Vb6';
const FINDING = /error {2}insecure-compare {2}src\/door\.js:(\d+):/g;
const HEADER = `import { timingSafeEqual } from 'node:crypto';
// @label secret
const key = () => '${KEY}';
`;
const LEAKY = `${HEADER}export const opens = (given) => given === key();\n`;
const FIXED = `${HEADER}export const opens = (given) => timingSafeEqual(Buffer.from(given), Buffer.from(key()));\n`;

const VITEST_PROJECT = {
  'package.json': { name: 'project', type: 'module' },
  'src/door.js': LEAKY,
  'door.test.js': `import { expect, test } from 'vitest';
import { opens } from './src/door.js';
test('refuses a wrong key', () => expect(opens('x'.repeat(20))).toBe(false));`,
};

/** Starts `eqtrace run` on a terminal, which util-linux's `script` provides. */
function onTerminal(project, command, flags = '') {
  const line = `exec '${process.execPath}' '${CLI}' run ${flags} -- ${command}`;
  const env = { SHELL: '/bin/sh', CI: '', NO_COLOR: '1' };
  const { child, done } = project.start(['script', '-qefc', line, '/dev/null'], { env, input: null });
  onTestFinished(() => void child.kill('SIGKILL'));
  let unread = '';
  child.stdout.on('data', (text) => (unread += text));
  return {
    /** Waits for the text, and gives all that was printed since the last wait. */
    async until(pattern) {
      await vi.waitFor(() => expect(stripVTControlCharacters(unread)).toMatch(pattern), { timeout: 120_000 });
      const printed = stripVTControlCharacters(unread);
      unread = '';
      return printed;
    },
    async quit(keys) {
      // Vitest does not quit on a key that comes while it is busy.
      const timer = setInterval(() => child.stdin.write(keys), 300);
      return (await done.finally(() => clearInterval(timer))).status;
    },
  };
}

const linesIn = (printed) => [...printed.matchAll(FINDING)].map(([, line]) => Number(line));
const placesIn = (project) => project.report().findings.map(({ site }) => `${site.file}:${site.line}`);
const onLinux = test.runIf(process.platform === 'linux');

onLinux('vitest --watch: a finding is printed as it occurs, follows its line, and is dropped once fixed', async () => {
  const project = createProject(VITEST_PROJECT);
  const terminal = onTerminal(project, 'vitest --watch');
  const first = await terminal.until(/(?=.*Waiting for file)(?=.*door\.js:4:)/s);
  expect(linesIn(first)).toEqual([4]);
  expect(first).not.toContain(KEY);

  project.write({ 'src/door.js': `\n\n${LEAKY}` });
  expect(linesIn(await terminal.until(/(?=.*Waiting for file)(?=.*door\.js:6:)/s))).toEqual([6]);

  project.write({ 'src/door.js': FIXED });
  await terminal.until(/(?=.*Waiting for file)(?=.*dropped the finding at src\/door\.js:6:)/s);
  expect(await terminal.quit('q')).toBe(0);
  expect(project.report().findings.filter(({ level }) => level !== 'note')).toEqual([]);
  expect(project.report().coverage.blindSpots).toMatchObject([
    { message: expect.stringContaining('src/door.js was edited') },
  ]);
  expect((await project.eqtrace(['scan', project.out, '--out', 'again'])).status).toBe(0);
});

onLinux('vitest --watch: a leak that outlives an edit is printed again, and reported once', async () => {
  const project = createProject(VITEST_PROJECT);
  const terminal = onTerminal(project, 'vitest --watch');
  await terminal.until(/(?=.*Waiting for file)(?=.*door\.js:4:)/s);
  project.write({ 'src/door.js': `// The door.\n${LEAKY}` });
  await terminal.until(/(?=.*Waiting for file)(?=.*door\.js:5:)/s);
  expect(await terminal.quit('q')).toBe(10);
  expect(placesIn(project)).toEqual(['src/door.js:5']);
});

onLinux('mocha --watch, which stays in one process: a fix that leaves the comparison in place counts', async () => {
  const door = (step) => `const crypto = require('node:crypto');
const hash = (text) => crypto.createHash('sha256').update(text).digest('hex');
exports.opens = (given, expected = crypto.createHmac('sha256', '${KEY}').digest('hex')) => { ${step}
  return given === expected;
};`;
  const project = createProject({
    'src/door.js': door(''),
    'test/door.js': `it('refuses', () => void require('../src/door.js').opens('ab'.repeat(32)));`,
  });
  const terminal = onTerminal(project, 'mocha --watch');
  await terminal.until(/(?=.*waiting for changes)(?=.*door\.js:4:)/is);
  project.write({ 'src/door.js': door('given = hash(given); expected = hash(expected);') });
  await terminal.until(/dropped the finding/);
  await terminal.quit('\x03');
  expect(placesIn(project)).toEqual([]);
});

const WAITING_SCRIPT = {
  'package.json': { name: 'project', type: 'module' },
  'src/door.js': LEAKY,
  'app.js': `import { opens } from './src/door.js';
opens('x'.repeat(20));
process.stdin.once('data', () => process.exit());`,
};

onLinux.each([
  ['edited elsewhere', `${LEAKY}// More to come.\n`, 10],
  ['formatted', LEAKY.replace('given === key()', '(\n  given\n  === key()\n)'), 10],
  ['deleted', undefined, 10],
  ['fixed', FIXED, 0],
  ['fixed, with the old line in a comment', `${FIXED}// given === key()\n`, 0],
])('when a file is %s and nothing runs again, the status follows the code', async (_, text, status) => {
  const project = createProject(WAITING_SCRIPT);
  const terminal = onTerminal(project, 'node app.js');
  await terminal.until(/door\.js:4:/);
  if (text === undefined) fs.rmSync(path.join(project.dir, 'src/door.js'));
  else project.write({ 'src/door.js': text });
  expect(await terminal.quit('\n')).toBe(status);
});

onLinux('what the baseline accepts is not printed', async () => {
  const project = createProject(WAITING_SCRIPT);
  await project.run(['node', 'app.js'], { flags: ['--baseline', 'base.json', '--update-baseline'], input: '\n' });
  project.write({
    'src/door.js': `${LEAKY}export const opensToo = (sent) => sent === key();\n`,
    'app.js': `${WAITING_SCRIPT['app.js'].replace('{ opens }', '{ opens, opensToo }')}\nopensToo('y'.repeat(20));`,
  });
  const terminal = onTerminal(project, 'node app.js', '--baseline base.json');
  expect(linesIn(await terminal.until(/door\.js:5:/))).toEqual([5]);
  expect(await terminal.quit('\n')).toBe(10);
});

test('without a terminal, a finding is printed once and an edit drops nothing', async () => {
  const app = `import fs from 'node:fs';
import { opens } from './src/door.js';
opens('x'.repeat(20));
setTimeout(() => fs.writeFileSync('src/door.js', ''), 1500);`;
  const { status, stderr } = await createProject({ ...WAITING_SCRIPT, 'app.js': app }).run(['node', 'app.js']);
  expect([status, linesIn(stderr)]).toEqual([10, [4]]);
});
