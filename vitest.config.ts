import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/spark/**', 'test/deploy/**'],
    maxWorkers: '100%',
    // Generous, because speed is the benchmarks' business: this only stops a hang.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    setupFiles: ['test/support/seed.ts'],
  },
});
