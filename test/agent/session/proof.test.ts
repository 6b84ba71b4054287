/** A hook is trusted only where it has been seen to work. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { isProvenRelease } from '../../../agent/session/proven-releases';
import { VERSIONS } from '../../../scripts/nodes.mjs';
import { CLI, createProject, ROOT } from '../../support/project';
import { applicationFiles, placesOf } from '../support/application';
import { onNode, RELEASES } from '../support/nodes';

const CHECK = `checkKey('a-wrong-guess');`;
const messagesOf = (project) => project.report().coverage.blindSpots.map(({ message }) => message);
const proofsIn = (project) =>
  fs.readdirSync(path.join(project.dir, 'node_modules/.cache/eqtrace')).filter((name) => name.endsWith('.proven'));

/** Runs an install of its own, which takes every release for a new one, with more changes to its agent. */
function runUnproven(project, changes = []) {
  const copy = path.join(project.dir, 'node_modules/eqtrace');
  fs.cpSync(path.dirname(CLI), path.join(copy, 'dist'), { recursive: true });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
  let core = project.read('node_modules/eqtrace/dist/core.js');
  for (const [from, to] of [[/PROVEN_RELEASES = \[.*\]/, 'PROVEN_RELEASES = []'], ...changes]) {
    expect(core).toMatch(from);
    core = core.replace(from, to);
  }
  project.write({ 'node_modules/eqtrace/dist/core.js': core, 'main.js': '' });
  return project.exec(['node', path.join(copy, 'dist/cli.js'), 'run', '--', 'node', 'main.js']);
}

test.for([...RELEASES, 'that runs the tests'])('every route is watched on Node %s', async (release, context) => {
  const project = createProject({}, release in VERSIONS ? onNode(release, context) : {});
  expect((await runUnproven(project)).status).toBe(0);
  expect([messagesOf(project), proofsIn(project).length]).toEqual([[], 1]);
});

test('the releases of these tests are spared the proof', () => {
  expect([...Object.values(VERSIONS), '22.2.0', '27.0.0'].filter(isProvenRelease)).toEqual(Object.values(VERSIONS));
});

test('a route that passes the hooks by is named, though the project does not take it', async (context) => {
  const project = createProject({}, onNode('22.12', context));
  await runUnproven(project, [[/hasOwnHandler = .*/, 'hasOwnHandler = false;']]);
  expect(messagesOf(project)).toEqual(['On Node.js 22.12.0, the agent cannot watch .mjs files that require() loads.']);
  expect(proofsIn(project)).toEqual([]);
});

test.for([
  ['an .mjs file', 'mjs', './src/auth.mjs'],
  ['what an .mjs file imports', 'mjs', './between.mjs'],
  ['a module in a .js file', 'js', './src/auth.js'],
])('on Node 22.12, %s is watched when it is required', async ([, extension, required], context) => {
  const files = {
    ...applicationFiles({ esm: true, extension }),
    'package.json': { type: 'module' },
    'between.mjs': `export * from './src/auth.mjs';`,
    'main.cjs': `require('${required}').${CHECK}`,
  };
  const project = createProject(files, onNode('22.12', context));
  await project.run(['node', 'main.cjs']);
  expect([placesOf(project.report()), messagesOf(project)]).toEqual([[`src/auth.${extension}:12`], []]);
});

test.for([
  [
    `require.extensions['.js'] = (module, file) => new Function('exports', read(file))(module.exports); require('./lib.js');`,
    'it was loaded by a way that the agent does not know',
  ],
  [
    `require('node:vm').runInThisContext(read('lib.js'), { filename: 'lib.js' });
     require('node:vm').runInThisContext('0', { filename: 'no-such-file.js' });`,
    'it was run through vm with a relative filename',
  ],
])('a file that passes no hook is named: %s', async ([load, reason]) => {
  const project = createProject({
    'lib.js': `console.log('ran');`,
    'main.js': `const read = (file) => require('node:fs').readFileSync(file, 'utf8'); ${load}`,
  });
  expect((await project.run(['node', 'main.js'])).stdout).toBe('ran\n');
  expect(messagesOf(project)).toEqual([`lib.js is not watched: ${reason}.`]);
});
