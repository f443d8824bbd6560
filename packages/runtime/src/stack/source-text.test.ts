import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_REDACT } from '../values/redaction.ts';
import { sourceText } from './source-text.ts';
import { appFrameOfStack } from './stack-text.ts';

function file(name: string, text: string): string {
  const path = join(tempDir(), name);
  writeFileSync(path, text);
  return path;
}
const lineOf = (path: string, line: number, since = Infinity) => sourceText(path, line, DEFAULT_REDACT, since);

test('lines are counted as V8 counts them, and are trimmed and cut', () => {
  const path = file('a.ts', `\ufeffone\r\n\t  two  \rthree\u2028${'😀'.repeat(200)}\n\n${'x;'.repeat(300)}`);
  const lines = [0, 1, 2, 3, 4, 5, 6, 7].map((line) => lineOf(path, line));
  expect(lines).toEqual([undefined, 'one', 'two', 'three', `${'😀'.repeat(119)}…`, undefined, undefined, undefined]);
});

test('a file is read once for all the lines of one profile', () => {
  const path = file('a.js', 'one();\ntwo();');
  expect(lineOf(path, 1)).toBe('one();');
  rmSync(path);
  expect(lineOf(path, 2)).toBe('two();');
});

test('only source files are read', () => {
  const texts = ['a.mjs', '.env', 'key.pem', 'shadow'].map((name) => lineOf(file(name, 'text'), 1));
  expect(texts).toEqual(['text', undefined, undefined, undefined]);
  expect(lineOf(file('tool', '#!/usr/bin/env node\nrun();'), 2)).toBe('run();');
  expect(lineOf(file('big.js', 'a;\n'.repeat(400_000)), 1)).toBeUndefined();
  expect(lineOf(join(tempDir(), 'missing.js'), 1)).toBeUndefined();
});

test('a file that has changed gives no line, since the running code may be the older', () => {
  const path = file('a.js', 'old();');
  expect(lineOf(path, 1, Date.now() - 60_000)).toBeUndefined();
  expect(lineOf(path, 1)).toBe('old();');
  writeFileSync(path, '// A new line\nold();');
  utimesSync(path, 1, 1);
  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 2000);
  onTestFinished(() => later.mockRestore());
  expect(lineOf(path, 1, Date.now())).toBeUndefined();
});

test("an error's frame is the app's nearest, and never one from its message", () => {
  const message = 'bad input\n    at fake (/app/config.js:1:1)';
  const stack = `Error: ${message}
    at parse (/app/node_modules/pg/lib/a.js:1:2)
    at process.tick (node:internal/process:3:4)
    at async Shop.load (file:///app/caf%C3%A9.js:5:6) {`;
  expect(appFrameOfStack(stack, message)).toEqual({ function: 'Shop.load', file: '/app/café.js', line: 5, column: 6 });
});

test('a relative path in a stack counts if the working folder has that file', () => {
  const stack = `Error: boom
    at gone (src/missing.js:1:2)
    at load (${relative('', import.meta.filename)}:3:4)`;
  expect(appFrameOfStack(stack, 'boom')).toEqual({ function: 'load', file: import.meta.filename, line: 3, column: 4 });
});
