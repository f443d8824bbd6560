import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot, runFile } from './support/child.ts';
import { tempDir } from './support/temp.ts';

test('the xlog example puts timings in content, under its own namespace', async () => {
  const cwd = tempDir();
  const example = join(repoRoot, 'examples/xlog-timings.ts');
  const { code, stdout, stderr } = await runFile([example], { cwd });
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toContain('error: Error: incorrect header check');
  const xml = readFileSync(join(cwd, 'out/timings.xml'), 'utf8');
  expect(xml).toContain(`src="${example}"`);
  expect(xml).toContain('<xlog:caller>timeSteps</xlog:caller>');
  expect(xml).toMatch(/<xlog:content><t:timings xmlns:t="urn:example:timings"><t:timer name="hash" ms="[\d.]+"\/>/);
});
