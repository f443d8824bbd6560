const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/**
 * What would end a line, drive a terminal, reorder what it shows, or not survive UTF-8. For a character class under
 * the `u` flag, where the surrogate range matches only those that stand alone.
 */
export const UNSAFE_CHARACTERS: string = String.raw`\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff`;
const UNSAFE = /* @__PURE__ */ new RegExp(`[${UNSAFE_CHARACTERS}]`, 'gu');

/** Makes text safe as the content of an element, or as a quoted attribute value. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => ENTITIES[char] as string);
}

/** One UTF-16 unit as JSON and JavaScript write it: `\u001b`. */
export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/**
 * Makes text one line that cannot steer a terminal: control and bidi characters become `\n`, `\u001b` and so on.
 * Backslashes stay as they are, so this alone cannot be reversed.
 */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (char) => SHORT_ESCAPES[char] ?? unicodeEscape(char));
}

/** Like `escapeControls`, but line breaks stay, as `\n`, and so do tabs. */
export function escapeKeepingLines(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(UNSAFE, (char) => (char === '\n' || char === '\t' ? char : (SHORT_ESCAPES[char] ?? unicodeEscape(char))));
}
