import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { isLauncher } from './launchers.ts';

test.each([
  ['usr/share/nodejs/npm/bin/npm-cli.js', true],
  ['.cache/node/corepack/v1/pnpm/10.0.0/bin/pnpm.cjs', true],
  ['shop/.yarn/releases/yarn-4.5.0.cjs', true],
  ['shop/node_modules/.pnpm/nodemon@3.1.14/node_modules/nodemon/bin/nodemon.js', true],
  ['shop/node_modules/eslint/bin/eslint.js', false],
  ['lib/node_modules/npm/node_modules/node-gyp/bin/node-gyp.js', false],
  ['shop/scripts/yarn.js', false],
])('a link to %s: %s', (path, expected) => {
  const folder = tempDir();
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), '');
  symlinkSync(join(folder, path), join(folder, 'link'));
  expect(isLauncher(join(folder, 'link'))).toBe(expected);
});
