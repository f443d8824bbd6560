import { expect, test } from 'vitest';
import { keepOption, keepOptionInArgs } from './cmd-line.ts';

test.each([
  ['set NODE_OPTIONS=--a && node x', 'set NODE_OPTIONS=--a  OURS&& node x'],
  ['SET node_options=--a&node x', 'SET node_options=--a OURS&node x'],
  ['tsc && set "NODE_OPTIONS=--a --b" && node x', 'tsc && set "NODE_OPTIONS=--a --b OURS" && node x'],
  ['(set NODE_OPTIONS=--title="a & b") && node x', '(set NODE_OPTIONS=--title="a & b" OURS) && node x'],
  ['set NODE_OPTIONS=&& node x', 'set NODE_OPTIONS=OURS&& node x'],
  ['set "NODE_OPTIONS=a" & set NODE_OPTIONS=b& x', 'set "NODE_OPTIONS=a OURS" & set NODE_OPTIONS=b OURS& x'],
])('%s keeps the option', (line, kept) => {
  expect(keepOption(line, 'OURS')).toBe(kept);
});

test.each([
  'echo set NODE_OPTIONS=--a',
  'node x "a & set NODE_OPTIONS=--a"',
  'node x a ^& set NODE_OPTIONS=--a',
  'set MY_NODE_OPTIONS=--a && node x',
  'set NODE_OPTIONS=%NODE_OPTIONS% --a && node x',
])('%s stays as it is', (line) => {
  expect(keepOption(line, 'OURS')).toBe(line);
});

test.each(['R&D', '%TEMP%', 'a (x86)'])('a path with %s never becomes part of a command', (folder) => {
  const line = 'set NODE_OPTIONS=--a&& node x';
  expect(keepOption(line, `--require=C:\\${folder}\\preload.cjs`)).toBe(line);
});

test('only the line that cmd.exe is to run is changed', () => {
  const rest = ['/d', '/s', '/c', '"set NODE_OPTIONS=--a&& node x"'];
  expect(keepOptionInArgs(['C:\\Windows\\cmd.exe', ...rest], 'OURS').at(-1)).toBe(
    '"set NODE_OPTIONS=--a OURS&& node x"',
  );
  expect(keepOptionInArgs(['other.exe', ...rest], 'OURS')).toEqual(['other.exe', ...rest]);
});
