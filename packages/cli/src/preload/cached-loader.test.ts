import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { loadCached } from './cached-loader.ts';

function program(): { entry: string; cache: string } {
  const entry = join(tempDir(), 'main.cjs');
  writeFileSync(entry, "module.exports = require('node:path').basename(__filename);");
  return { entry, cache: tempDir() };
}

test('compiled code is saved once, and a cache that V8 refuses does no harm', () => {
  const { entry, cache } = program();
  const first = loadCached(entry, cache);
  first.saveCache();
  const files = readdirSync(cache).map((name) => join(cache, name));
  expect([first.exports, files.map((file) => readFileSync(file).length > 100)]).toEqual(['main.cjs', [true]]);

  writeFileSync(files[0]!, 'not compiled code');
  const second = loadCached(entry, cache);
  second.saveCache();
  expect([second.exports, readFileSync(files[0]!, 'utf8')]).toEqual(['main.cjs', 'not compiled code']);
});

test('a folder that has gone does no harm', () => {
  const { entry, cache } = program();
  const { exports, saveCache } = loadCached(entry, join(cache, 'gone'));
  saveCache();
  expect([exports, readdirSync(cache)]).toEqual(['main.cjs', []]);
});
