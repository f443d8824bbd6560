/**
 * What would end a line, drive a terminal, reorder what it shows, or not survive UTF-8. For a character class under
 * the `u` flag, where the surrogate range matches only those that stand alone.
 */
export const UNSAFE: string = String.raw`\p{Cc}\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff`;

const UNSAFE_CHARACTERS = /* @__PURE__ */ new RegExp(`[${UNSAFE}]`, 'gu');
const SHORT: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const LONG: Record<string, string> = { t: '\t', n: '\n', r: '\r', s: ' ' };
/** Anything but printable ASCII without `"` and `\`, and the large blocks above it that hold nothing unsafe. */
const SUSPECT = /[^ !#-[\]-~\xa0-\u2027\u206a-\ud7ff]/;

/** True if no format needs to escape anything in the text. False only means that it takes a closer look. */
export function isPlain(text: string): boolean {
  return !SUSPECT.test(text);
}

/** `\u001b` for ESC. */
export function codeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Makes text safe to show on one line. Backslashes stay as they are, so this alone cannot be reversed. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE_CHARACTERS, (character) => SHORT[character] ?? codeEscape(character));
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
