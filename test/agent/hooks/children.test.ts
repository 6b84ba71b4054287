import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { observedIn } from '../../support/findings';
import { createProject } from '../../support/project';
import { applicationFiles, expectBothFindings, placesOf, projectFiles } from '../support/application';
import { onNode } from '../support/nodes';

const blindSpotsOf = (project) => project.report().coverage.blindSpots.map(({ message }) => message);
const CHILD = { 'child.js': `require('./src/auth.js').checkKey('a-wrong-guess');`, ...applicationFiles() };
const PRELUDE = `const cp = require('node:child_process'), { Worker, SHARE_ENV } = require('node:worker_threads');
  const node = process.execPath, child = require.resolve('./child.js'), { PATH } = process.env;`;

test.for([
  `cp.spawn(node, [child])`,
  `cp.spawn(node, [child], { env: {}, cwd: '/' })`,
  `cp.spawnSync(node, [child], { env: { NODE_OPTIONS: '--no-warnings' } })`,
  `cp.fork(child, { env: {}, execArgv: [] })`,
  `cp.execFile(node, [child], { env: {} })`,
  `cp.execFileSync(node, [child], { cwd: 'src' })`,
  `cp.execFileSync(node, [child], null)`,
  `cp.execSync('node child.js', null)`,
  `cp.exec('node child.js', { env: { PATH } })`,
  `cp.execSync('NODE_OPTIONS=--no-warnings node child.js')`,
  `cp.spawnSync('node child.js', { shell: true, env: { PATH } })`,
  `cp.spawnSync('sh', ['-c', 'env -i "$0" child.js; node child.js', node])`,
  `require('node:util').promisify(cp.execFile)(node, [child], { env: {} })`,
  `process.env = {}; cp.spawn(node, [child])`,
  `if (require('node:cluster').isPrimary) require('node:cluster').fork(); else { require(child); process.exit(); }`,
  `new Worker(child)`,
  `new Worker(child, { env: {} })`,
  `new Worker(child, { env: SHARE_ENV })`,
  `new Worker(child, { execArgv: [] })`,
  `new Worker(child, { execArgv: ['--no-warnings'], env: { A: 'b' } })`,
  `new Worker('require(' + JSON.stringify(child) + ')', { eval: true })`,
  `new Worker('new (require("node:worker_threads").Worker)(' + JSON.stringify(child) + ')', { eval: true, env: {} })`,
])('follows %s', async (start) => {
  const project = createProject({ ...CHILD, 'main.js': `${PRELUDE}\n${start}` });
  const { status, stderr } = await project.run(['node', 'main.js']);
  expect(status, stderr).toBe(10);
  expect(placesOf(project.report())).toEqual(['src/auth.js:12']);
});

test('children and workers see the environment and flags that they were given', async () => {
  const project = createProject({
    'child.js': `console.log(JSON.stringify([process.env, process.execArgv]));`,
    'main.js': `${PRELUDE}
      const options = { env: { A: 'b', NODE_OPTIONS: '--no-warnings', PATH: '/bin' }, stdio: 'inherit' };
      cp.spawnSync(node, [child], options);
      cp.execFileSync(node, ['--no-deprecation', child], { env: {}, stdio: 'inherit' });
      console.log(options, process.env.NODE_OPTIONS, PATH, Object.keys(process.env).sort());
      new Worker(child, { env: { A: 'b' }, execArgv: ['--no-warnings'] });`,
  });
  const plain = await project.exec(['node', 'main.js']);
  expect(plain.stdout).toContain('[{"A":"b"},["--no-warnings"]]');
  expect((await project.run(['node', 'main.js'])).stdout).toBe(plain.stdout);
});

test("a child's finding names the test that started it", async () => {
  const project = createProject({
    ...CHILD,
    'cli.test.js': `${PRELUDE} require('node:test')('runs the command', () => void cp.execFileSync(node, [child]));`,
  });
  await project.run(['node', '--test', 'cli.test.js']);
  expect(project.report().findings[0].tests).toEqual([{ file: 'cli.test.js', name: 'runs the command' }]);
});

const scripts = { test: 'mocha', own: 'NODE_OPTIONS=--max-old-space-size=512 mocha' };

test.for(['npm test', 'npm run own', 'npx --offline mocha', 'pnpm test', 'pnpm own', 'yarn test', 'yarn own'])(
  '%s is followed, and only the project is rewritten',
  async (command) => {
    const files = { ...projectFiles('mocha'), 'package.json': { name: 'shop', scripts } };
    const project = createProject({ ...files, 'appmap.yml': 'eqtrace: { dependencies: [npm, pnpm, yarn, mocha] }' });
    const env = { npm_config_update_notifier: 'false' };
    expectBothFindings(project, await project.run(command.split(' '), { env }));
    expect(project.report().coverage.files).toBe(4);
  },
);

test('a project path with spaces, accents and quotes', async () => {
  const project = createProject(projectFiles('node:test', { esm: true }), { name: `my café's "shop" 100%` });
  expectBothFindings(project, await project.run(['node', '--test']));
});

test("workspaces, and dependencies behind pnpm's links", async () => {
  const project = createProject({
    'package.json': { name: 'root', private: true },
    'pnpm-workspace.yaml': 'packages: [packages/*]',
    'vendor/old-auth/package.json': { name: 'old-auth', version: '2.1.0' },
    'vendor/old-auth/index.js': `module.exports = (given) =>
      given === require('node:crypto').createHmac('sha256', 'k').digest('hex');`,
    'packages/auth/package.json': { name: 'auth', version: '1.0.0', main: 'src/auth.js' },
    'packages/auth/src/auth.js': applicationFiles()['src/auth.js'],
    'packages/app/package.json': {
      name: 'app',
      scripts: { test: 'node main.js' },
      dependencies: { auth: 'workspace:*', 'old-auth': 'file:../../vendor/old-auth' },
    },
    'packages/app/main.js': `require('auth').checkKey('a-wrong-guess');\nrequire('old-auth')('f'.repeat(64));`,
  });
  const install = await project.exec(['pnpm', 'install', '--offline', '--store-dir', 'tmp/store']);
  expect(install.status, install.stdout).toBe(0);
  expect(fs.lstatSync(path.join(project.dir, 'packages/app/node_modules/old-auth')).isSymbolicLink()).toBe(true);

  await project.run(['pnpm', '--recursive', 'test']);
  const sites = observedIn(project.report()).map(({ site }) => site);
  expect(sites).toHaveLength(2);
  expect(sites.find((site) => site.package)).toMatchObject({
    line: 2,
    package: { name: 'old-auth', version: '2.1.0' },
  });
  expect(sites.find((site) => !site.package)).toMatchObject({ file: 'packages/auth/src/auth.js', line: 12 });
});

test('a child on another build of the same Node release is watched', async (context) => {
  const { node } = onNode(20, context);
  const project = createProject({
    ...CHILD,
    'main.js': `${PRELUDE} cp.execFileSync(${JSON.stringify(node)}, [child]);`,
  });
  for (const cache of ['empty', 'warm']) expect((await project.run(['node', 'main.js'])).status, cache).toBe(10);
});

test.for([
  [20, `cp.execFileSync(node, ['--experimental-permission', '--no-warnings', readable, child], options)`],
  [20, `cp.execSync(['node --experimental-permission --no-warnings', readable, child].join(' '), options)`],
  [24, `cp.fork(child, { execArgv: ['--permission', '--allow-fs-read=*'], ...options })`],
  [24, `cp.spawnSync(node, [child], { env: { NODE_OPTIONS: '--permission ' + readable }, ...options })`],
  [24, `cp.execSync('NODE_OPTIONS="--permission ' + readable + '" node child.js', options)`],
  [24, `cp.spawn(node, ['--permission', '--print', '"ran"'], options)`],
])(
  'under the permission model on Node %i, a child runs as it is and is a blind spot: %s',
  async ([release, start], context) => {
    const project = createProject(
      {
        ...CHILD,
        'child.js': `${CHILD['child.js']} console.log('ran');`,
        'main.js': `${PRELUDE} const readable = '--allow-fs-read=' + __dirname, options = { stdio: 'inherit' }; ${start}`,
      },
      onNode(release, context),
    );
    const { status, stdout, stderr } = await project.run(['node', 'main.js']);
    expect([status, stdout], stderr).toEqual([0, 'ran\n']);
    expect(stderr).not.toContain('could not start');
    expect(blindSpotsOf(project)).toContainEqual(expect.stringContaining('permission model'));
  },
);

test.for([
  `cp.execFileSync(node, ['--permission', '--allow-fs-read=*', '--allow-fs-write=*', '--allow-addons', child])`,
  `cp.execSync('node --permission "--allow-fs-read=*" "--allow-fs-write=*" --allow-addons child.js')`,
  `cp.execFileSync(node, [child, '--permission', 'admin'])`,
  `cp.execSync('node child.js --permission admin')`,
  `cp.execFileSync(node, ['--', child, '--allow-fs-read'])`,
  `cp.execSync('node -- child.js --allow-fs-read')`,
])('a child that may read and write every file is watched: %s', async (start, context) => {
  const project = createProject({ ...CHILD, 'main.js': `${PRELUDE}\n${start}` }, onNode(24, context));
  expect([(await project.run(['node', 'main.js'])).status, blindSpotsOf(project)]).toEqual([10, []]);
});

test.skipIf(process.getuid?.() !== 0)("another user's child runs as it is, and is a blind spot", async () => {
  const project = createProject({
    'main.js': `const options = { uid: 65534, cwd: '/', env: {}, stdio: 'inherit' };
      require('node:child_process').spawnSync('/usr/bin/env', options);`,
  });
  expect(await project.run(['node', 'main.js'])).toMatchObject({ status: 0, stdout: '' });
  expect(blindSpotsOf(project)).toEqual([expect.stringContaining('as another user')]);
});

test.for([
  `process.execve(node, [node, child], process.env)`,
  `process.execve(node, [node, child])`,
  `cp.spawnSync(node, ['--run', 'own'])`,
  `cp.execSync('node --run own')`,
])('follows %s on Node 24', async (start, context) => {
  const manifest = { scripts: { own: 'NODE_OPTIONS=--no-warnings node child.js' } };
  const files = { ...CHILD, 'package.json': manifest, 'main.js': `${PRELUDE}\n${start}` };
  const project = createProject(files, onNode(24, context));
  const { status, stderr } = await project.run(['node', 'main.js']);
  expect(status, stderr).toBe(10);
});

test.for([
  [['node', '--env-file=first.env', '--env-file', 'second.env', 'child.js']],
  [[process.execPath, '--env-file=second.env', '--env-file=other.env', 'child.js']],
  [['sh', '-c', 'node --env-file=second.env child.js']],
  [['sh', '-c', 'NODE_OPTIONS=--no-warnings node --env-file=second.env child.js'], '--no-warnings'],
  [['node', '--eval', `require('child_process').fork('../child.js', { cwd: 'src', execArgv: ['--env-file=.env'] })`]],
  [
    [
      'node',
      '--eval',
      `require('child_process').spawnSync('node', ['--env-file=second.env', 'child.js'], { stdio: 'inherit' })`,
    ],
  ],
])(
  'NODE_OPTIONS in a file of variables counts as it does unwatched: %j',
  async ([command, shown = 'shop --title=shop']) => {
    const project = createProject({
      ...CHILD,
      'child.js': `${CHILD['child.js']} console.log(process.title, process.env.NODE_OPTIONS);`,
      'first.env': 'NODE_OPTIONS=--title=first',
      'second.env': '# Options\nNODE_OPTIONS="--title=shop"\n',
      'src/.env': 'NODE_OPTIONS=--title=shop',
      'other.env': 'A=b',
    });
    const { stdout } = await project.exec(command);
    expect(stdout).toContain(shown);
    expect(await project.run(command)).toMatchObject({ status: 10, stdout });
  },
);

test.for([
  ['NODE_OPTIONS', `env -i NODE_OPTIONS="$NODE_OPTIONS" "${process.execPath}" child.js`],
  ['PATH', 'env -i PATH="$PATH" node child.js'],
])('a tool that keeps only %s leaves its tasks in the run, with no trace', async ([, task]) => {
  const project = createProject({
    ...CHILD,
    'child.js': `${CHILD['child.js']} console.log(/eqtrace-(?!test)/.test(JSON.stringify(process.env)));`,
    'te mp@100%/.keep': '',
  });
  const env = { TMPDIR: path.join(project.dir, 'te mp@100%') };
  const { status, stdout, stderr } = await project.run(['sh', '-c', task], { env });
  expect([status, stdout, stderr.match(/insecure-compare/g).length]).toEqual([10, 'false\n', 1]);
});

test('a process that starts after the run has ended runs as it is', async () => {
  const project = createProject({ 'main.js': `console.log('ran', process.env.NODE_OPTIONS);` });
  const { stdout: NODE_OPTIONS } = await project.run(['sh', '-c', 'printf %s "$NODE_OPTIONS"']);
  const result = await project.exec(['node', 'main.js'], { env: { NODE_OPTIONS } });
  expect(result).toMatchObject({ status: 0, stdout: 'ran undefined\n', stderr: '' });
});

test.for([[['node', 'main.js']], [['sh', '-c', `env 'log.level=a b' node main.js`]]])(
  'variables whose names a shell refuses reach %j as they do unwatched',
  async ([command]) => {
    const project = createProject({
      'main.js': `console.log(Object.entries(process.env).filter(([name]) => /[.-]|KEPT|^option$/.test(name)).sort());`,
    });
    const env = { 'INPUT_DRY-RUN': `it's "$HOME" \\ \`id\`\n#é`, 'app.mode': '', '-x': '-u', option: 'mine' };
    const { stdout } = await project.exec(command, { env });
    expect(stdout).toMatch(/app\.mode|log\.level/);
    expect((await project.run(command, { env })).stdout).toBe(stdout);
  },
);
