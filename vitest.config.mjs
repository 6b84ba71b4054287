import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      // These start no child process.
      { extends: true, test: { name: 'unit', include: ['test/**/*.unit.test.ts'], isolate: false } },
      {
        extends: true,
        test: { name: 'core', include: ['test/**/*.test.ts', '!test/stacks/**', '!**/*.unit.test.ts'] },
      },
      // The first test to use a stack installs it.
      { extends: true, test: { name: 'stacks', include: ['test/stacks/**/*.test.ts'], testTimeout: 900_000 } },
    ],
    // Most tests start real runners in child processes. The limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    maxWorkers: '100%',
  },
});
