import { escapeControls } from '@splitwatch/runtime';

const LONG: Record<string, string> = { t: '\t', n: '\n', r: '\r', s: ' ' };
/** Anything but printable ASCII without `"` and `\`, and the large blocks above it that hold nothing unsafe. */
const SUSPECT = /[^ !#-[\]-~\xa0-\u061b\u061d-\u200d\u2010-\u2027\u206a-\ud7ff]/;

/** True if no format needs to escape anything in the text. False only means that it takes a closer look. */
export function isPlain(text: string): boolean {
  return !SUSPECT.test(text);
}

/** The reversible escape of the text formats. */
export function escapeText(text: string): string {
  return isPlain(text) ? text : escapeControls(text.replaceAll('\\', '\\\\'));
}

/** Reverses `escapeText`, and a format's own backslash before a space (`\s`) or a punctuation mark. */
export function unescapeText(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(?:u([\da-fA-F]{4})|([tnrs\\[\](=+@"-]))/g, (_, code?: string, mark: string = '') =>
    code === undefined ? (LONG[mark] ?? mark) : String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** `JSON.stringify`, which by itself leaves DEL, the C1 controls and the Unicode line ends as they are. */
export function toJson(value: unknown): string {
  return escapeControls(JSON.stringify(value) ?? 'null');
}

/** `toJson` for a string. */
export function quote(text: string): string {
  return isPlain(text) ? `"${text}"` : toJson(text);
}
