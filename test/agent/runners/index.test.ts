import { expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { applicationFiles, expectBothFindings, placesOf, projectFiles } from '../support/application';
import { SET_UPS } from '../support/set-ups';

test.for(Object.entries(SET_UPS))('%s gives the same findings', async ([, { runner, style, files, command }]) => {
  const project = createProject({ ...projectFiles(runner, style), ...files });
  expectBothFindings(project, await project.run(command), style);
});

test('a plain script stands in for a test', async () => {
  const project = createProject({ ...applicationFiles(), 'main.js': `require('./src/auth.js').checkKey('guess');` });
  expect((await project.run(['node', 'main.js'])).status).toBe(10);
  expect(placesOf(project.report())).toEqual(['src/auth.js:12']);
  expect(project.report().findings[0].tests).toEqual([{ file: 'main.js' }]);
});
