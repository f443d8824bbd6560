import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { loadCached } from './cached-loader.ts';

function program(): { entry: string; cache: string } {
  const folder = tempDir();
  writeFileSync(join(folder, 'part.cjs'), "exports.name = () => require('node:path').basename(__filename);");
  writeFileSync(join(folder, 'main.cjs'), "module.exports = [require('./part.cjs'), require('./part.cjs')];");
  return { entry: join(folder, 'main.cjs'), cache: tempDir() };
}

test('each file runs once, and its compiled code is saved once', () => {
  const { entry, cache } = program();
  const first = loadCached(entry, cache);
  const [part, again] = first.exports as any[];
  expect([part.name(), again]).toEqual(['part.cjs', part]);
  first.saveCache();
  const files = readdirSync(cache).map((name) => join(cache, name));
  expect(files.map((file) => readFileSync(file).length > 100)).toEqual([true, true]);

  writeFileSync(files[1]!, 'not compiled code');
  const second = loadCached(entry, cache);
  second.saveCache();
  expect((second.exports as any[])[0].name()).toBe('part.cjs');
  expect(readFileSync(files[1]!, 'utf8')).toBe('not compiled code');
});

test('a folder that has gone does no harm', () => {
  const { entry, cache } = program();
  const { exports, saveCache } = loadCached(entry, join(cache, 'gone'));
  saveCache();
  expect([(exports as any[]).length, readdirSync(cache)]).toEqual([2, []]);
});
