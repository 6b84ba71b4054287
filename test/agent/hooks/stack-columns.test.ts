import { expect, test } from 'vitest';
import { createProject } from '../../support/project';

test('Jest with no transform writes an inline snapshot on a line that has a comparison', async () => {
  const line = `expect(users.filter((user) => user.role === role)).toMatchInlineSnapshot`;
  const project = createProject({
    'jest.config.json': { transform: {}, prettierPath: null, cacheDirectory: '<rootDir>/tmp/jest' },
    'a.test.js': `const [users, role] = [[{ role: 'guest' }], 'admin'];\ntest('finds', () => {\n  ${line}();\n});\n`,
  });
  const result = await project.run(['jest', '-i', '--ci=false']);
  expect(result.status, result.stderr).toBe(0);
  expect(project.read('a.test.js')).toContain(`${line}(\`[]\`);`);
});
