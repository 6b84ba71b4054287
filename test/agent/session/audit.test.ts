/** Never a false "clean". */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, createProject, ROOT } from '../../support/project.js';
import { applicationFiles, placesOf, projectFiles } from '../support/application.js';

const CHECK = `require('./src/auth.js').checkKey('a-wrong-guess');`;
const messagesOf = (project) => project.report().coverage.blindSpots.map(({ message }) => message);

/** An install of its own, for a test to damage. */
function copyOfCli(project) {
  const copy = path.join(project.dir, 'node_modules/eqtrace');
  fs.cpSync(path.dirname(CLI), path.join(copy, 'dist'), { recursive: true });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
  return path.join(copy, 'dist/cli.js');
}

test('the summary counts processes, files and tests', async () => {
  const { stderr } = await createProject(projectFiles('mocha')).run(['mocha']);
  expect(stderr).toMatch(/1 process, \d+ files and 3 tests/);
});

test.for([
  ['no Node.js', ['true'], 'may not start Node.js at all'],
  ['a cleared environment', ['env', '-i', process.execPath, 'main.js'], 'cleared environment'],
  ['no file of the project', ['node', '--eval', '0'], 'loaded no file of the project'],
  ['only a package manager', ['npm', '--version'], 'package managers aside'],
  ['a runner with no tests', ['jest', '--passWithNoTests'], 'loaded no file of the project'],
])('with %s, the status is 2 and the message gives the likely cause', async ([, command, cause]) => {
  const result = await createProject({ ...applicationFiles(), 'main.js': CHECK }).run(command);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test('files that are past a limit run unwatched, and are named', async () => {
  const files = {
    'large.js': `exports.value = 'large'; //${'x'.repeat(16 * 2 ** 20)}`,
    'deep.js': `exports.value = ${'['.repeat(1001)}'deep'${']'.repeat(1001)} + '';`,
    'long.js': `const a = ''; exports.value = ${'a+'.repeat(100_000)}'long';`,
    'nested.js': `const a = 'nested'; exports.value = ${'a.includes('.repeat(800)}a${')'.repeat(800)} || a;`,
    'with.js': `with ({ a: 'with' }) exports.value = a === a ? a : '';`,
    'watched.js': `const a = ''\n${'a + a\n'.repeat(20_000)}exports.value = '${'(+'.repeat(20_000)}' && 'watched'`,
  };
  const main = Object.keys(files).map((file) => `console.log(require('./${file}').value);`);
  const project = createProject({ ...files, 'main.js': main.join('') });
  const { stdout, stderr } = await project.run(['node', 'main.js']);
  expect(stdout).toBe('large\ndeep\nlong\nnested\nwith\nwatched\n');
  expect(messagesOf(project)).toEqual([
    'deep.js is not watched: it is nested deeper than the limit of 1000 levels.',
    'large.js is not watched: it is over the limit of 16 MiB.',
    'long.js is not watched: it has an expression over the limit of 10000 operators.',
    'nested.js is not watched: its comparisons are nested deeper than the limit of 100.',
    'with.js has comparisons in a with statement, at line 1, which are not watched.',
  ]);
  for (const message of messagesOf(project)) expect(stderr).toContain(message);
});

test('labels that matched nothing are named', async () => {
  const project = createProject({
    ...applicationFiles(),
    'appmap.yml': 'packages:\n  - path: src\n    functions:\n      - { name: apiKeyFro, label: secret }\n',
    'main.js': '// @label secret\nconsole.log(1);',
  });
  const { stderr } = await project.run(['node', 'main.js']);
  expect(stderr).toMatch(/label for apiKeyFro at appmap.yml:4:\d+ matched nothing in src/);
  expect(stderr).toContain('label on apiKeyFor at src/auth.js:');
  expect(stderr).toContain('label at main.js:1 matched nothing');
});

test("a misspelt label is named, and AppMap's other labels are not", async () => {
  const project = createProject({
    'appmap.yml': 'packages:\n  - path: .\n    functions:\n      - { name: same, labels: [String.equal, log] }\n',
    'main.js': '// @label secrets\nfunction key() {}\n// @label security.logout\nfunction same() {}',
  });
  await project.run(['node', 'main.js']);
  expect(messagesOf(project)).toEqual([
    expect.stringMatching(/^The label at appmap.yml:4:\d+ is not one .* Did you mean "string.equals"\?$/),
    'The label at main.js:1 is not one that eqtrace knows. Did you mean "secret"?',
  ]);
});

test('an error inside the agent becomes a blind spot, and the program goes on', async () => {
  const project = createProject({ 'main.js': `console.log(module.id === process.title);` });
  const cli = copyOfCli(project);
  project.write({ 'node_modules/eqtrace/dist/planning.js': 'throw new TypeError("a broken install");' });
  const result = await project.exec(['node', cli, 'run', '--', 'node', 'main.js']);
  expect(result).toMatchObject({ status: 2, stdout: 'false\n' });
  expect(messagesOf(project)).toEqual([
    expect.stringMatching(/^The agent failed while rewriting code \(TypeError in planning.js:1\), and may have missed/),
    'main.js is not watched: it could not be rewritten.',
    expect.stringMatching(/^The project's source could not be read \(TypeError\)/),
  ]);
});

test('events that cannot be written give status 2', async () => {
  const project = createProject({ ...applicationFiles(), 'main.js': `${CHECK} console.log('ran');` });
  const result = await project.run(['sh', '-c', 'trap "" XFSZ; ulimit -f 0; node main.js']);
  expect(result).toMatchObject({ status: 2, stdout: 'ran\n', stderr: expect.stringContaining('Events were lost') });
  expect(placesOf(project.report())).toEqual([]);
});

test('a child whose agent cannot start is a blind spot', async () => {
  const project = createProject({
    'main.js': `require('node:fs').writeFileSync('node_modules/eqtrace/dist/core.js', 'throw new TypeError("broken");');
      require('node:child_process').execFileSync(process.execPath, ['--eval', '0']);`,
  });
  await project.exec(['node', copyOfCli(project), 'run', '--', 'node', 'main.js']);
  expect(messagesOf(project)).toEqual(['The agent could not start in a process (TypeError), which is not watched.']);
});

/** The child says when it has started, and lives for as long as the file `hold` does. */
const leaving = (ending) => ({
  hold: '',
  'server.js': `process.send('up'); setInterval(() => require('node:fs').existsSync('hold') || process.exit(), 20);`,
  'main.js': `const child = require('node:child_process').fork('server.js', { stdio: 'ignore' });
    child.on('message', () => { ${ending}; process.exit(); });`,
});

test('a process that outlives the command is a blind spot', async () => {
  const project = createProject(leaving(''));
  await project.run(['node', 'main.js']);
  expect(messagesOf(project)).toEqual([expect.stringMatching(/^A process that loaded server.js was still running/)]);
});

test.for(['SIGTERM', 'SIGKILL'])('one that was sent %s as the command ended is none', async (signal) => {
  const project = createProject(leaving(`child.kill('${signal}')`));
  await project.run(['node', 'main.js']);
  expect(messagesOf(project)).toEqual([]);
});

test.for([
  ['dependencies: ture', ['"ture" under dependencies matched no package that was loaded. Did you mean true?']],
  ['dependencies: [old-auht, old-auth]', ['"old-auht" under dependencies matched no package that was loaded.']],
  ['dependencies: [old-auth, "@acme/auth", mocha]', []],
  [
    'secret_env: [$SHOP_PEPPER, SHOP_UNSET]',
    ['"$SHOP_PEPPER" under secret_env was taken as one name, and matched nothing.'],
  ],
  [
    'secret_fields: [pin otp, reset code]',
    ['"pin otp" under secret_fields was taken as one name, and matched nothing.'],
  ],
])('names that matched nothing in "%s" are blind spots', async ([setting, messages]) => {
  const project = createProject({
    'appmap.yml': `eqtrace:\n  ${setting}`,
    'node_modules/old-auth/package.json': { name: '@acme/auth' },
    'node_modules/old-auth/index.js': '',
    'main.js': `require('old-auth'); console.log(JSON.parse('{"reset code":"Opal-Drum-5561"}')['reset code'].length);`,
  });
  await project.run(['node', 'main.js']);
  expect(messagesOf(project)).toEqual(messages);
});
