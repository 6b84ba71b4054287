import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createStackProject } from './stack';

test('two projects share one install of a stack, and run its programs', async () => {
  const projects = [createStackProject('next'), createStackProject('next')];
  const [first, second] = projects.map(({ dir }) => fs.statSync(path.join(dir, 'node_modules/next/package.json')));
  expect(first.ino).toBe(second.ino);
  expect((await projects[0].exec(['next', '--version'])).stdout).toContain('16.5.3');
});
