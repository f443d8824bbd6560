import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { isInLoop } from './source-code.ts';

/** `^` marks the call. */
function frameIn(source: string) {
  const file = join(tempDir(), 'app.js');
  writeFileSync(file, source.replace('^', ''));
  const before = source.split('^')[0]!.split('\n');
  return { function: '', file, line: before.length, column: before.at(-1)!.length + 1 };
}

test.each([
  'for (const id of ids) await ^load(id);',
  'for (const entry of entries) {\n  if (entry) {\n  } else {\n    await ^load(entry);',
  'for (const {\n  id,\n} of rows) {\n  await ^load(id);',
  'for (const id of ids) {\n// off\n  await ^load(id);',
  'await Promise.all(ids.^map(load));',
  'rows.map(async (row) => {\n  return ^load(row);',
  'for (const id of ids) {\n  await inTransaction(() => {\n    return ^load(id);',
])('in a loop: %j', (source) => expect(isInLoop(frameIn(source))).toBe(true));

test.each([
  'for (let attempt = 0; attempt < 3; attempt++) {\n  rows = await pool.^query(sql);',
  'while (true) {\n  try {\n    return await pool.^query(sql);',
  "await db.whereIn('id', rows.map((row) => row.id)).^first();",
  'await db.select().from(users).^where(a);',
  'for (const id of ids) {\n}\nawait ^load(1);',
  'for (const id of ids) {\n  function later() {\n    ^load(id);',
])('in none: %j', (source) => expect(isInLoop(frameIn(source))).toBe(false));
