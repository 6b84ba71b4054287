import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

test('a call path has one frame for calls in a row from one place', async () => {
  const project = createProject({
    'main.js': `const check = (guess) => guess === process.env.API_TOKEN;
      const retry = (times) => (times > 0 ? retry(times - 1) : check(String(Math.PI)));
      retry(3);`,
  });
  await project.run(['node', 'main.js'], { env: { API_TOKEN: 'Fern-Copper-Yard-47' } });
  const [{ callPath }] = project.report().findings;
  expect(callPath.map(({ line, column }) => `${line}:${column}`)).toEqual(['3:7', '2:45', '2:64']);
});
