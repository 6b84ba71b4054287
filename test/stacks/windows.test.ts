/** A smoke suite for Windows, under Wine. The project is installed from the packed file, and so uses the registry. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packBuild } from '../support/package';
import { createProject } from '../support/project';
import { linkTree } from './support/stack';
import { createWindows, missingForWine, simplifyShims, WINDOWS_RELEASES } from './support/wine';

const withCrLf = (text) => text.replaceAll('\n', '\r\n');
const hook = (header, exported) =>
  withCrLf(`${header}
const sign = (body) => createHmac('sha256', 'a key').update(body).digest('hex');
const verify = (body, signature) => sign(body) === signature;
${exported} { sign, verify };
`);
const COMMON_JS = hook("const { createHmac } = require('node:crypto');", 'module.exports =');

const NODE_TEST = {
  'src/hook.mjs': hook("\uFEFFimport { createHmac } from 'node:crypto';", 'export'),
  'src/légacy.cjs': COMMON_JS,
  'node_modules/signer/package.json': '{ "name": "signer", "version": "1.2.3" }',
  'node_modules/signer/index.js': COMMON_JS,
  'test/auth/hook.test.mjs': `import assert from 'node:assert/strict';
import { test } from 'node:test';
import signer from 'signer';
import * as hook from '../../src/hook.mjs';
import legacy from '../../src/légacy.cjs';
for (const [name, { sign, verify }] of Object.entries({ hook, legacy, signer })) {
  test(name, () => assert.ok(verify(name, sign(name))));
}`,
  'test/other.test.mjs': "import { test } from 'node:test';\ntest('harmless', () => {});",
};
const LEAKS = ['node_modules/signer/index.js:3:37', 'src/hook.mjs:3:37', 'src/légacy.cjs:3:37'];

const VITEST = {
  'src/hook.ts': withCrLf(`import { createHmac } from 'node:crypto';
type Text = string;
export const sign = (body: Text): Text => createHmac('sha256', 'a key').update(body).digest('hex');
export function verify(body: Text, signature: Text): Text {
  if (sign(body) === signature) return 'accepted';
  return 'refused';
}
export const unused = (): number => 1;
`),
  'test/hook.test.ts': `import { expect, test } from 'vitest';
import { sign, verify } from '../src/hook';
test('accepts', () => expect(verify('a', sign('a'))).toBe('accepted'));`,
};

/** Leaks, and prints the options that it was given. */
const SCRIPT = {
  'app.cjs': `${COMMON_JS}verify('a', sign('a'));\nconsole.log('options:', JSON.stringify(process.env.NODE_OPTIONS));`,
};
const optionsIn = ({ stdout }) => stdout.match(/^options: .*/gm);

const missing = missingForWine();
let windows, installed;

/** A project on C:, with eqtrace and Vitest in its node_modules. */
function createWindowsProject(files, { scripts = { test: 'node --test' }, name = 'my shop', release } = {}) {
  const dir = path.join(fs.mkdtempSync(path.join(windows.drive, 'Projects ')), name);
  linkTree(installed, path.join(dir, 'node_modules'));
  for (const [file, text] of Object.entries({ 'package.json': JSON.stringify({ name: 'shop', scripts }), ...files })) {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), text);
  }
  const read = (file) => fs.readFileSync(path.join(dir, file), 'utf8');
  const report = (folder = 'tmp/appmap/eqtrace') => JSON.parse(read(`${folder}/report.json`));
  async function exec(command, status = 0, env = {}) {
    const result = await windows.exec(command, { cwd: dir, release, env });
    expect(result.status, `${command.join(' ')}\n${result.stdout}${result.stderr}`).toBe(status);
    return result;
  }
  return {
    dir,
    read,
    report,
    exec,
    eqtrace: (args, ...rest) => exec(['node', 'node_modules\\eqtrace\\dist\\cli.js', ...args], ...rest),
    failing: (folder) =>
      report(folder)
        .findings.filter(({ failing }) => failing)
        .map(({ site }) => `${site.file}:${site.line}:${site.column}`)
        .sort(),
  };
}

describe.skipIf(missing && !process.env.CI)('on Windows', () => {
  beforeAll(async () => {
    if (missing) throw new Error(missing);
    windows = await createWindows();
    const cwd = path.join(windows.drive, 'install');
    fs.cpSync(path.join(import.meta.dirname, 'packages/windows'), cwd, { recursive: true });
    const flags = ['--os=win32', '--cpu=x64', '--ignore-scripts', '--no-bin-links', '--no-audit', '--no-fund'];
    execFileSync('npm', ['install', ...flags, packBuild(windows.drive)], { cwd, stdio: 'pipe' });
    // Only npm for Windows writes the .cmd files.
    expect(await windows.exec(['cmd', '/c', 'npm', 'rebuild', '--ignore-scripts'], { cwd })).toMatchObject({
      status: 0,
    });
    installed = path.join(cwd, 'node_modules');
    simplifyShims(path.join(installed, '.bin'));
  });
  afterAll(() => windows?.remove());

  test.for(WINDOWS_RELEASES)('%s: npx eqtrace run -- npm test finds what it finds on Linux', async (release) => {
    const project = createWindowsProject(NODE_TEST, { release });
    const { stderr } = await project.exec(['cmd', '/c', 'npx', 'eqtrace', 'run', '--', 'npm', 'test'], 10);
    expect(stderr).toContain('src/hook.mjs:3:37');
    expect(project.failing()).toEqual(LEAKS);
    expect(project.report().coverage).toMatchObject({ tests: 4, blindSpots: [] });
    expect(project.read('tmp/appmap/eqtrace/report.sarif')).toContain('"src/l%C3%A9gacy.cjs"');

    // The same ids, so that one baseline serves both.
    const linux = createProject(NODE_TEST);
    await linux.run(['node', '--test']);
    const identities = ({ findings }) => findings.map(({ id, site, tests }) => ({ id, site, tests }));
    expect(identities(project.report())).toEqual(identities(linux.report()));
  });

  test('Vitest has the coverage that it has without eqtrace', async () => {
    const project = createWindowsProject(VITEST, { scripts: { test: 'vitest run --coverage' } });
    const coverage = () => Object.values(JSON.parse(project.read('coverage/coverage-final.json')));
    await project.exec(['cmd', '/c', 'npm', 'test']);
    const plain = coverage();
    expect(plain).toMatchObject([{ f: { 0: 2, 1: 1, 2: 0 } }]);

    await project.eqtrace(['run', '--', 'npm', 'test'], 10);
    expect(coverage()).toEqual(plain);
    expect(project.failing()).toEqual(['src/hook.ts:5:7']);
    expect(project.report().findings[0].tests).toMatchObject([{ file: 'test/hook.test.ts', name: 'accepts' }]);
  });

  test('tests, scan and baselines take paths with backslashes', async () => {
    const project = createWindowsProject(NODE_TEST);
    await project.eqtrace(['run', '--out', 'out\\one', '--tests', 'test\\auth\\**', '--', 'node', '--test'], 10);
    expect(project.report('out/one').coverage.subset).toBe(true);
    expect((await project.eqtrace(['tests', '--out', 'out\\one'])).stdout).toBe('test/auth/hook.test.mjs\n');

    const scan = ['scan', 'out\\one', '--out', 'out\\two'];
    await project.eqtrace(scan, 10);
    expect(project.failing('out/two')).toEqual(LEAKS);
    await project.eqtrace([...scan, '--baseline', 'out\\known.json', '--update-baseline']);
    await project.eqtrace([...scan, '--baseline', 'out\\known.json']);
    expect(project.read('out/known.json')).toContain('"src/hook.mjs"');
  });

  test.for(['--require', '--import'])('the bare agent reports, with %s', async (flag) => {
    const project = createWindowsProject(SCRIPT);
    fs.mkdirSync(path.join(project.dir, 'temp'));
    await project.exec(['cmd', '/c', `set TEMP=%CD%\\temp&& node ${flag} eqtrace/agent app.cjs`]);
    expect(project.failing()).toEqual(['app.cjs:3:37']);
    expect(fs.readdirSync(path.join(project.dir, 'temp'))).toEqual([]);
  });

  test('a process that outlives the command does not cost the report', async () => {
    const start = `const server = require('node:child_process').fork('server.cjs', { detached: true, stdio: 'ignore' });
server.once('message', () => process.exit());`;
    const server = "require('./app.cjs'); process.send('ready'); setTimeout(() => {}, 600_000);";
    const project = createWindowsProject({ ...SCRIPT, 'start.cjs': start, 'server.cjs': server });
    expect((await project.eqtrace(['run', '--', 'node', 'start.cjs'], 10)).stderr).toContain('still running');
  });

  test('fix mends what run found, and keeps line ends and the byte-order mark', async () => {
    const own = Object.entries(NODE_TEST).map(([file, text]) => [
      file,
      text.replace("'signer'", "'../../src/hook.mjs'").replace('import signer', 'import * as signer'),
    ]);
    const project = createWindowsProject(Object.fromEntries(own));
    await project.eqtrace(['run', '--', 'node', '--test'], 10);
    expect((await project.eqtrace(['fix', '--dry-run'])).stdout).toContain('+++ b/src/hook.mjs');
    await project.eqtrace(['fix']);
    expect(project.read('src/hook.mjs')).toMatch(/^\uFEFF(?:[^\n]*\r\n)+$/);
    expect(project.read('src/hook.mjs')).toContain('safeEqual(sign(body), signature)');
    await project.eqtrace(['run', '--', 'node', '--test']);
    expect(project.report().coverage.tests).toBe(4);
  });

  test('check finds what no test runs, leaves out what git ignores, and fix mends it', async () => {
    const guard = withCrLf(`exports.guard = (request, response) => {
  if (request.headers['x-api-key'] !== process.env.API_KEY) return response.status(401).end();
};
`);
    const files = { 'src/api/guard.js': guard, 'src/made/guard.js': guard, '.gitignore': withCrLf('/src/made/\n') };
    const project = createWindowsProject(files);
    for (const paths of [['src\\api'], []]) {
      await project.eqtrace(['check', ...paths], 10);
      expect(project.failing()).toEqual(['src/api/guard.js:2:7']);
    }
    await project.eqtrace(['fix']);
    await project.eqtrace(['check']);
  });

  test("the command's own status wins", async () => {
    const project = createWindowsProject(SCRIPT);
    await project.eqtrace(['run', '--', 'node', '--require', './app.cjs', '--eval', 'process.exit(3)'], 3);
    expect(project.failing()).toEqual(['app.cjs:3:37']);
  });

  test("a child's NODE_OPTIONS is kept, however the name is spelled", async () => {
    const start =
      "require('node:child_process').fork('app.cjs', { env: { ...process.env, Node_Options: '--no-warnings' } });";
    const project = createWindowsProject({ ...SCRIPT, 'start.cjs': start });
    expect(optionsIn(await project.eqtrace(['run', '--', 'node', 'start.cjs'], 10))).toEqual([
      'options: "--no-warnings"',
    ]);
  });

  test.for([
    ['set NODE_OPTIONS=--no-warnings && node app.cjs', '"--no-warnings "'],
    [
      'echo first && SET "node_options=--no-warnings --no-deprecation" && node app.cjs',
      '"--no-warnings --no-deprecation"',
    ],
    ['set "NODE_OPTIONS=--title=(a)" && node app.cjs', '"--title=(a)"'],
    ['set NODE_OPTIONS=&& node app.cjs', 'undefined'],
  ])('the script %s keeps the agent', async ([script, options]) => {
    const project = createWindowsProject(SCRIPT, { scripts: { test: script } });
    expect(optionsIn(await project.eqtrace(['run', '--', 'npm', 'test'], 10))).toEqual([`options: ${options}`]);
    expect(project.failing()).toEqual(['app.cjs:3:37']);
  });

  const LINE = 'set NODE_OPTIONS=--no-warnings&& node app.cjs';
  test.for([
    `execSync('${LINE}', { stdio: 'inherit' })`,
    `spawnSync('set', ['NODE_OPTIONS=--no-warnings&&', 'node app.cjs'], { shell: true, stdio: 'inherit' })`,
    `execFileSync('cmd', ['/c', '${LINE}'], { stdio: 'inherit' })`,
    `spawn('set "NODE_OPTIONS=--no-warnings" && node app.cjs', { shell: true, stdio: 'inherit' })`,
  ])('so does %s, where the path has brackets', async (call) => {
    const files = { ...SCRIPT, 'start.cjs': `require('node:child_process').${call};` };
    const project = createWindowsProject(files, { name: 'shop (x86)' });
    const result = await project.eqtrace(['run', '--', 'node', 'start.cjs'], 10);
    expect(optionsIn(result)).toEqual(['options: "--no-warnings"']);
  });

  test('so does a line that is the command', async () => {
    const result = await createWindowsProject(SCRIPT).eqtrace(['run', '--', 'cmd', '/c', LINE], 10);
    expect(optionsIn(result)).toEqual(['options: "--no-warnings"']);
  });

  test('a batch file that replaces NODE_OPTIONS is a fault, until it adds to it', async () => {
    const batch = (options) => withCrLf(`@echo off\nset NODE_OPTIONS=${options}\nnode app.cjs\n`);
    const files = { ...SCRIPT, 'ok.cjs': '', 'ci/replaces.cmd': batch('--no-warnings') };
    const scripts = { test: 'node ok.cjs && ci\\replaces' };
    const project = createWindowsProject(
      { ...files, 'ci/adds.cmd': batch('%NODE_OPTIONS% --no-warnings') },
      { scripts },
    );
    for (const command of [['npm', 'test'], ['ci\\replaces.cmd']]) {
      expect((await project.eqtrace(['run', '--', ...command], 2)).stderr).toContain(
        'replaces.cmd replaces NODE_OPTIONS',
      );
    }
    await project.eqtrace(['run', '--', 'ci\\adds.cmd'], 10);
  });
});
