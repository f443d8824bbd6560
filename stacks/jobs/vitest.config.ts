import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';

export default defineConfig({
  ...base,
  root: import.meta.dirname,
  test: {
    ...base.test,
    include: ['*.test.ts'],
    globalSetup: ['support/global-setup.ts'],
    setupFiles: [],
    // The files share the database, and its count of statements.
    fileParallelism: false,
  },
});
