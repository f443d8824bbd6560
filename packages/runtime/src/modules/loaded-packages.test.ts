import { mkdirSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { watchPackage } from './loaded-packages.ts';

function load(name: string, version: string) {
  const folder = join(tempDir(), 'any-folder');
  mkdirSync(join(folder, 'lib'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, version }));
  writeFileSync(join(folder, 'lib/main.js'), `exports.version = '${version}';`);
  return createRequire(import.meta.url)(join(folder, 'lib/main.js'));
}

test('each copy is seen, loaded before or after, until the watch is stopped', () => {
  const original = Object.getOwnPropertyDescriptors(Module.prototype);
  const seen: unknown[] = [];
  const before = load('watched', '1.0.0');
  const stop = watchPackage(
    { name: 'watched', files: /\/lib\/main\.js$/ },
    ({ version, file, exports }) => seen.push([version, file, exports]),
    (error) => seen.push(error),
  );
  const after = load('watched', '2.0.0');
  load('another', '3.0.0');
  stop();
  load('watched', '4.0.0');
  expect(seen).toEqual([
    ['1.0.0', '/lib/main.js', before],
    ['2.0.0', '/lib/main.js', after],
  ]);
  expect(Object.entries(Object.getOwnPropertyDescriptors(Module.prototype))).toEqual(Object.entries(original));
});

test("a watcher's error is reported, and the package still loads", () => {
  const errors: unknown[] = [];
  const fail = () => {
    throw new Error('no');
  };
  const stop = watchPackage({ name: 'failing', files: /\/lib\/main\.js$/ }, fail, (error) => errors.push(error));
  expect(load('failing', '1.0.0')).toEqual({ version: '1.0.0' });
  stop();
  expect(errors).toEqual([new Error('no')]);
});
