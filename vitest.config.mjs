import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Source under test starts the built workers, since a worker cannot load TypeScript.
  define: { BUNDLE_DIRECTORY: JSON.stringify(fileURLToPath(new URL('dist', import.meta.url))) },
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    exclude: ['test/workbench/**', 'test/system/**', 'test/windows/**'],
    testTimeout: 120_000,
    // The default leaves one core free, which is half of a small machine.
    maxWorkers: '100%',
  },
});
