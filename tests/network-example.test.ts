import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot, runFile } from './support/child.ts';
import { tempDir } from './support/temp.ts';

test('the example keeps a trace, an audit trail, a history and an error log', async () => {
  const cwd = tempDir();
  const { code, stdout } = await runFile([join(repoRoot, 'examples/kinds-of-log.ts')], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /creating kim - 192.0.2.7 \/accounts \S+kinds-of-log.ts:\d+ createAccount user=ada session=9f2c/,
  );
  expect(stdout).toContain('Account kim was created by ada\n');
  expect(stdout.match(/looking for the name.*/g)).toEqual([expect.stringContaining('root')]);

  const Driver =
    (process.getBuiltinModule('node:sqlite') as any)?.DatabaseSync ??
    createRequire(join(repoRoot, 'examples/package.json'))('better-sqlite3');
  const database = new Driver(join(cwd, 'out/kinds-of-log/audit.db'));
  const rows = database.prepare('SELECT message FROM audit ORDER BY id').all();
  database.close();
  expect(rows.map((row: any) => row.message)).toEqual([
    'login succeeded for "ada"',
    'login succeeded for "bob"',
    'create account succeeded for "ada"',
    'create account failed for "bob": Error: the name is reserved',
    'login failed for "eve": wrong password',
  ]);
});
