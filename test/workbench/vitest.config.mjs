import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import unitTests from '../../vitest.config.mjs';

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  define: unitTests.define,
  test: {
    include: ['test/workbench/*.test.{ts,mjs}'],
    globalSetup: 'test/workbench/support/install.mjs',
    fileParallelism: false,
    testTimeout: 240_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
  },
});
