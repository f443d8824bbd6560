import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';

export default defineConfig({
  ...base,
  test: { include: ['stacks/large-apps/*.test.ts'], maxWorkers: 1, testTimeout: 120_000, hookTimeout: 600_000 },
});
