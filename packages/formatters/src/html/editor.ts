import type { Check, Frame } from '@splitwatch/runtime';

const EDITORS: Record<string, string> = {
  vscode: 'vscode://file{file}:{line}:{column}',
  cursor: 'cursor://file{file}:{line}:{column}',
  zed: 'zed://file{file}:{line}:{column}',
  idea: 'idea://open?file={file}&line={line}',
  webstorm: 'webstorm://open?file={file}&line={line}',
};

function isTemplate(value: string): boolean {
  return /^(?!(javascript|vbscript|data|blob):)[a-z][a-z\d+.-]*:\S*$/i.test(value) && value.includes('{file}');
}

export const anEditor: Check = {
  accepts: `false, ${Object.keys(EDITORS)
    .map((name) => `'${name}'`)
    .join(', ')}, or a URL with {file} whose scheme runs no script`,
  test: (value) =>
    value === false || (typeof value === 'string' && (Object.hasOwn(EDITORS, value) || isTemplate(value))),
};

/** The URL that opens a frame in an editor, if the frame is in a local file. */
export function editorUrl(editor: string | false, { file, line, column }: Frame): string | undefined {
  const path = /^[a-z]:[\\/]/i.test(file) ? `/${file.replaceAll('\\', '/')}` : file;
  // Two leading slashes would name another machine.
  if (editor === false || !/^\/[^/\\]/.test(path) || path.length > 1000 || /\p{Cs}/u.test(path)) return undefined;
  const encoded = encodeURIComponent(path)
    .replaceAll('%2F', '/')
    .replace(/^\/([a-z])%3A\//i, '/$1:/');
  const whole = (number: number): string => String(Number.isSafeInteger(number) && number > 0 ? number : 1);
  return (
    (EDITORS[editor] ?? editor)
      .replaceAll('{line}', whole(line))
      .replaceAll('{column}', whole(column))
      // A path takes the place of a slash before it, and a Windows path in a query has none.
      .replace(/(=|(?<!\/)\/)?\{file\}/g, (_, before) =>
        before === '=' ? `=${encoded.replace(/^\/(?=[a-z]:)/i, '')}` : encoded,
      )
  );
}
