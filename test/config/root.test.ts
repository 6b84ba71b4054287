import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { configProject } from './project-config.js';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['the nearest manifest', { 'a/b/app.js': '' }, '.', 'project'],
  ['a nearer appmap.yml', { 'a/appmap.yml': 'name: inner', 'a/b/app.js': '' }, 'a', 'inner'],
  ['a manifest below an appmap.yml', { 'appmap.yml': 'name: outer', 'a/package.json': {}, 'a/b/app.js': '' }, 'a', 'a'],
])('the root is the folder of %s', (_, files, root, name) => {
  const { dir, load } = configProject(files);
  expect(load({ cwd: 'a/b' })).toMatchObject({ root: path.join(dir, root), name });
});

test('the temporary folder is the root only when it is the working folder', () => {
  const { dir, load } = configProject({ 'appmap.yml': 'name: stray', 'scratch/app.js': '' });
  vi.stubEnv('TMPDIR', dir);
  expect(load({ cwd: 'scratch' })).toMatchObject({ root: path.join(dir, 'scratch'), name: 'scratch' });
  expect(load()).toMatchObject({ root: dir, name: 'stray' });
});

test('symbolic links are resolved in the root and in the paths under it', () => {
  const { dir, load } = configProject({ 'test/a.js': '' });
  const link = path.join(dir, '../link');
  fs.symlinkSync(dir, link);
  expect(load({ cwd: link, flags: { tests: [`${link}/test/*.js`] } })).toMatchObject({
    root: dir,
    tests: ['test/*.js'],
  });
});
