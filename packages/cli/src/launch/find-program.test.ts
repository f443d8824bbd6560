import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { platform } from '@splitwatch/runtime';
import { tempDir } from '@splitwatch/test-support/temp';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { findProgram } from './find-program.ts';

const BIN = 'node_modules/.bin';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** What `word` stands for in a folder of these files, whose `path` folder is the PATH. A `*` marks an executable. */
function find(word: string, files: string[]): string {
  const folder = tempDir();
  for (const name of files) {
    const file = join(folder, name.replace('*', ''));
    mkdirSync(dirname(file), { recursive: true });
    const text = name.endsWith('.node*') ? '\0' : name.endsWith('*') ? '#!/bin/sh' : '{}';
    writeFileSync(file, text, { mode: name.endsWith('*') ? 0o755 : 0o644 });
  }
  vi.spyOn(process, 'cwd').mockReturnValue(folder);
  vi.stubEnv('PATH', join(folder, 'path'));
  const { kind, file } = findProgram(word);
  return `${kind} ${relative(folder, file)}`;
}

test.each(['tool.json', 'tool.node*', 'tool/index.js', 'tool/index.json', 'tool/notes.txt'])(
  "%s does not hide the project's program",
  (file) => {
    expect(find('tool', [file, `${BIN}/tool*`])).toBe(`program ${BIN}/tool`);
  },
);

test.each(['tool.json', 'tool.node*', 'tool/index.json'])('%s does not hide a program on the PATH', (file) => {
  expect(find('tool', [file, 'path/tool*'])).toBe('program path/tool');
});

test.each([
  ['tool', ['tool.js', 'tool.json', `${BIN}/tool*`]],
  ['tool', ['tool', `${BIN}/tool*`]],
  ['./tool', ['tool/index.js', `${BIN}/tool*`]],
  ['test', ['test/index.js', 'path/test*']],
  ['.', ['index.js', `${BIN}/tool*`]],
  ['addon', ['addon.node*']],
  ['addon.node', ['addon.node*']],
  ['app.coffee', ['app.coffee']],
])('%s is the script among %j', (word, files) => {
  expect(find(word, files)).toBe(`script ${files[0].replace('*', '')}`);
});

test.each(['turbo', './turbo', 'turbo.json'])('%s is refused where there is only the data file', (word) => {
  expect(() => find(word, ['turbo.json'])).toThrow('turbo.json holds data');
});

test.each(['build.cmd', 'build.BAT', 'build.ps1', 'build.exe', 'build.sh'])(
  '%s is never read as JavaScript',
  (file) => {
    expect(find(file, [file])).toBe(`program ${file}`);
  },
);

describe('where programs have extensions', () => {
  test.each([
    ['tool', [`${BIN}/tool.cmd*`, `${BIN}/tool*`]],
    [`${BIN}/tool`, [`${BIN}/tool.cmd*`, `${BIN}/tool*`]],
    ['build', ['build.cmd', 'build/notes.txt']],
    ['build', ['path/build.exe*', 'build.cmd']],
  ])('%s is the first of %j', (word, files) => {
    vi.spyOn(platform, 'programExtensions').mockReturnValue(['.exe', '.cmd', '.js']);
    expect(find(word, files)).toBe(`program ${files[0].replace('*', '')}`);
  });
});
