import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, createProject } from '../../support/project';

const CAUSE = /parser could not be loaded \(its native binding for \w+-\w+ .* is missing/;

/** An install without its optional dependencies, as one that was made on another platform. */
function withoutBinding(project) {
  const dist = path.join(project.dir, 'node_modules/eqtrace/dist');
  fs.cpSync(path.dirname(CLI), dist, { recursive: true });
  // The tools that other tests share may have a parser of their own.
  fs.rmSync(path.join(project.dir, '../node_modules'));
  return () => project.exec(['node', path.join(dist, 'cli.js'), 'run', '--', 'node', 'main.js']);
}

test('with a warm cache and no binding, a changed file gives status 2 and the cause', async () => {
  const project = createProject({ 'main.js': `require('./lib.js');`, 'lib.js': '' });
  await project.run(['node', 'main.js']);
  const run = withoutBinding(project);
  expect((await run()).status).toBe(0);

  project.write({ 'lib.js': `console.log('ran', module.id === process.title);` });
  expect(await run()).toMatchObject({ status: 2, stdout: 'ran false\n' });
  expect(project.report().faults).toEqual([expect.stringMatching(CAUSE)]);
  expect(project.report().coverage.blindSpots).toContainEqual(expect.objectContaining({ file: 'lib.js' }));
});

test('labels that cannot be read for want of the binding stop the run with the cause', async () => {
  const project = createProject({ 'main.js': '// @label secret\nfunction key() {}' });
  expect(await withoutBinding(project)()).toMatchObject({ status: 2, stderr: expect.stringMatching(CAUSE) });
});

test('a file of the project on which the agent fails gives status 2, though the others are watched', async () => {
  const project = createProject({ 'main.js': `require('./lib.js');`, 'lib.js': '' });
  await project.run(['node', 'main.js']);
  const run = withoutBinding(project);
  project.write({
    'node_modules/eqtrace/dist/planning.js': 'module.exports.planRewrite = () => { throw new TypeError("a bug"); };',
    'lib.js': 'module.id === process.title;',
  });
  expect((await run()).status).toBe(2);
  expect(project.report().faults).toEqual([expect.stringContaining('failed to rewrite a file of the project')]);
});
