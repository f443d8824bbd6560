import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot, runFile } from '@splitwatch/test-support/child';
import { tempDir } from '@splitwatch/test-support/temp';
import { parseProfile } from 'splitwatch/formatters';
import { expect, test } from 'vitest';

test.each([
  ['messages', [/Cart loaded/, /\[redacted\]/, /12n/, /U\+200B/]],
  ['accumulator', [/Request.*Routed.*Header sent/s, /body/]],
  ['loops-and-recursion', [/sort.* 8 /, /fibonacci.* 15 /, /fibonacci\(5\) is 5/]],
  ['parallel', [/Avatars.*Avatars has 3 files.*Invoices.*Invoices has 2 files/s]],
  ['stack-traces', [/(applyDiscount.*stack-traces\.ts:8.*){3}/s, /price\W+40/]],
  ['benchmark', [/through JSON.*stringify.*structuredClone/s]],
  ['opentelemetry', [/name: 'render'/, /name: 'Rendered'/]],
])('examples/%s.ts', async (name, patterns) => {
  const { code, stdout } = await runFile([`examples/${name}.ts`], { env: { NO_COLOR: '1' } });
  expect(code).toBe(0);
  for (const pattern of patterns) expect(stdout).toMatch(pattern);
});

test('the main job ends with what to fix first, and writes its report as HTML and JSON', async () => {
  const output = tempDir();
  const { code, stdout, stderr } = await runFile(['examples/profile-repository.ts', output]);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toContain('report.html');
  expect(stdout.split('\n\n').at(-1)).toMatch(/^What to fix first.*countRepeatedLines/s);
  expect(readFileSync(join(output, 'report.html'), 'utf8')).toMatch(/^<!doctype html>.*brotli/is);
  const { timers, problems, sampled } = parseProfile(readFileSync(join(output, 'profile.json')));
  const brotli = timers.find((row) => row.name === 'brotli');
  expect([brotli?.count, problems]).toEqual([readdirSync(join(repoRoot, 'packages')).length, []]);
  expect(sampled?.functions.map((hot) => hot.function)).toContain('countRepeatedLines');
  expect(stdout).toMatch(/Hottest functions.*countRepeatedLines.*Slowest awaits.*await in pack/s);
  expect(brotli?.wall).toBeLessThan(brotli!.total);
});
