import { join } from 'node:path';
import { codeBlocks, createProject, type Project } from '@splitwatch/test-support/installed';
import { afterAll, beforeAll, expect, test } from 'vitest';

const blocks = codeBlocks('docs/getting-started.md');
const inLanguage = (language: string) => blocks.filter(({ info }) => info === language).map(({ code }) => code);
const [shop, , fix, budget] = inLanguage('js');
const [report, failure] = inLanguage('text');

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.link(['better-sqlite3', 'vitest']);
  project.write('shop.test.js', budget!);
});
afterAll(() => project?.remove());

const runBudget = () => project.node([join(project.folder, 'node_modules/vitest/vitest.mjs'), 'run']);

test('the report names the line that the page shows', async () => {
  project.write('shop.js', shop!);
  project.write('list.js', "import { listProducts } from './shop.js';\nlistProducts();");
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
