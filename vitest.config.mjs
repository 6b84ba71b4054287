import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Most tests start real runners in child processes. The limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    maxWorkers: '100%',
  },
});
