import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runFile } from '@splitwatch/test-support/child';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';

function check(imports: Record<string, string>) {
  const root = tempDir();
  for (const [file, target] of Object.entries(imports)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), `import type { T } from '${target}';\n`);
  }
  return runFile(['scripts/check-circles.ts', root]);
}

test.each([
  ['files', { 'a.ts': './b.ts', 'b.ts': './a.ts' }, 1],
  ['folders, though not between their files', { 'a/one.ts': '../b/two.ts', 'b/one.ts': '../a/two.ts' }, 1],
  ['nothing', { 'a/one.ts': '../b/one.ts', 'b/one.ts': './two.ts' }, 0],
])('the linter, on a circle between %s', async (_, imports, code) => {
  const result = await check(imports);
  expect(result.code).toBe(code);
  expect(result.stderr.includes('A circle of imports')).toBe(code === 1);
});
