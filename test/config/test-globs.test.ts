import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { rebaseGlob, splitGlobs } from '../../config/test-globs.js';
import { createProject } from '../support/project.js';

test.each([
  ['', []],
  ['a/**, b/**,', ['a/**', 'b/**']],
  ['a/*.{js,ts},b/{c,{d,e}}/*', ['a/*.{js,ts}', 'b/{c,{d,e}}/*']],
  ['a\\{,b},c\\,d', ['a\\{', 'b}', 'c\\,d']],
])('splits %j', (list, globs) => {
  expect(splitGlobs(list)).toEqual(globs);
});

test.each([
  ['.', 'test/**', 'test/**'],
  ['.', './test/*.{js,ts}', 'test/*.{js,ts}'],
  ['.', '**/*.test.js', '**/*.test.js'],
  ['.', 'test', 'test/**'],
  ['.', 'later/', 'later/**'],
  ['.', 'test/*/', 'test/*/**'],
  ['.', '.', '**'],
  ['.', 'test/auth/a.js', 'test/auth/a.js'],
  ['.', 'test\\auth\\*.js', 'test/auth/*.js'],
  ['test', 'auth', 'test/auth/**'],
  ['test', '*.js', 'test/*.js'],
  ['test', '../lib/**', 'lib/**'],
  ['test', '!./auth/**', '!test/auth/**'],
  ['test', '!(auth)/*.js', 'test/!(auth)/*.js'],
  ['test', '<root>/lib/*.js', 'lib/*.js'],
  ['test', '<root>/test/auth', 'test/auth/**'],
])('from %s, %s becomes %s', (cwd, written, glob) => {
  const { dir } = createProject({ 'test/auth/a.js': '' });
  expect(rebaseGlob(written.replace('<root>', dir), `${dir}/${cwd}`, dir)).toBe(glob);
});

test.each([
  ['.', 'app/(shop)/[id]/a.js'],
  ['.', 'app/(shop)'],
  ['app/(shop)/[id]', '*.js'],
])('from %s, %s takes the brackets in real names literally', (cwd, written) => {
  const { dir } = createProject({ 'app/(shop)/[id]/a.js': '' });
  const matches = picomatch(rebaseGlob(written, `${dir}/${cwd}`, dir));
  expect([matches('app/(shop)/[id]/a.js'), matches('app/shop/i/a.js')]).toEqual([true, false]);
});
