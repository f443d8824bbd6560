import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { defineConfig } from 'vitest/config';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const paths: Record<string, [string]> = JSON.parse(readFileSync(here('tsconfig.base.json'), 'utf8')).compilerOptions
  .paths;

export default defineConfig({
  plugins: [
    {
      // Vite does not compile CommonJS TypeScript, which we use to put off evaluating a bundled library.
      name: 'cts',
      enforce: 'pre',
      transform: (code, id) =>
        id.endsWith('.cts') ? transform(code, { loader: 'ts' }).then((result) => result.code) : undefined,
    },
  ],
  resolve: {
    alias: Object.entries(paths).map(([name, [target]]) => ({
      find: new RegExp(`^${name.replace('*', '(.+)')}$`),
      replacement: here('.') + target.slice(2).replace('*', '$1'),
    })),
  },
  test: {
    include: ['packages/**/*.test.ts', 'tests/**/*.test.ts'],
    globalSetup: ['tests/support/global-setup.ts'],
    setupFiles: ['tests/support/setup.ts'],
    // Most of the time goes on waiting for servers and child processes.
    maxWorkers: '100%',
    // Generous, because many tests start servers or child processes. No test asserts a speed.
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
