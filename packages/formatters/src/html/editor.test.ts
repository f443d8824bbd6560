import { expect, test } from 'vitest';
import { editorUrl } from './editor.ts';

test.each([
  ['vscode', '/my app/é#?.ts', 'vscode://file/my%20app/%C3%A9%23%3F.ts:4:2'],
  ['vscode', 'C:\\app\\a.ts', 'vscode://file/C:/app/a.ts:4:2'],
  ['idea', '/a&b.ts', 'idea://open?file=/a%26b.ts&line=4'],
  ['idea', 'C:\\a.ts', 'idea://open?file=C:/a.ts&line=4'],
  ['code://file/{file}:{line}', '/a.ts', 'code://file/a.ts:4'],
  ['subl://open?url=file://{file}', '/a.ts', 'subl://open?url=file:///a.ts'],
  ['vscode', 'node:internal/timers', undefined],
  ['vscode', 'src/a.ts', undefined],
  ['vscode', '//server/share/a.ts', undefined],
  [false, '/a.ts', undefined],
] as const)('%s, %s', (editor, file, url) => {
  expect(editorUrl(editor, { function: '', file, line: 4, column: 2 })).toBe(url);
});
