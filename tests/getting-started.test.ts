import { join } from 'node:path';
import { codeBlocks, createProject, type Project } from '@splitwatch/test-support/installed';
import { afterAll, beforeAll, expect, test } from 'vitest';

const blocks = codeBlocks('docs/getting-started.md');
const inLanguage = (language: string) => blocks.filter(({ info }) => info === language).map(({ code }) => code);
const [shop, , list, fix, budget] = inLanguage('js');
const [report, failure, verdict] = inLanguage('text');
const [, recordBefore, prove] = inLanguage('sh');

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.link(['better-sqlite3', 'vitest']);
  project.write('shop.test.js', budget!);
  project.write('list.js', list!);
});
afterAll(() => project?.remove());

const runBudget = () => project.node([join(project.folder, 'node_modules/vitest/vitest.mjs'), 'run']);

test('the report names the line that the page shows', async () => {
  project.write('shop.js', shop!);
  const { stderr } = await project.node(['node_modules/splitwatch/dist/cli.js', 'run', 'list.js']);
  expect(stderr).toContain('200 queries of one shape');
  expect(stderr).toContain(/shop\.js:\d+:\d+/.exec(report!)![0]);
});

test('the budget fails as the page says, and passes after the fix', async () => {
  project.write('shop.js', shop!);
  const slow = await runBudget();
  expect([slow.code, slow.stderr]).toEqual([1, expect.stringContaining(failure!)]);

  project.write('shop.js', shop!.replace(/export function.*/s, fix!));
  const fixed = await runBudget();
  expect(fixed.code, fixed.stderr).toBe(0);
});

test('the comparison proves the fix, and fails the other way round', async () => {
  const type = (line: string) =>
    project.node(line.trim().replace('npx splitwatch', 'node_modules/splitwatch/dist/cli.js').split(' '));
  const [recordAfter, compare] = prove!.trim().split('\n') as [string, string];
  project.write('shop.js', shop!);
  await type(recordBefore!);
  project.write('shop.js', shop!.replace(/export function.*/s, fix!));
  await type(recordAfter);

  const { code, stdout } = await type(compare);
  const withoutRatio = (text: string) => text.split('\n')[0]!.replace(/^[\d.]+/, '');
  expect([code, withoutRatio(stdout)]).toEqual([0, withoutRatio(verdict!)]);
  expect((await type(compare.replace('before/ after/', 'after/ before/'))).code).toBe(1);
});
