import { REDACTED, type Redactor } from './redaction.ts';

const MAX_NAME_LENGTH = 100;
const URL_PASSWORD = /(:\/\/[^\s"/?#:]*:)[^\s"/?#]*@/g;
const JSON_MEMBER = /"([^"\\]{1,100})"(\s*:\s*)("[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.]*)/g;
const JSON_START = /^[[{][\s[{]*"/;
const VALUE_END = /[\s"#&<>]|$/g;

/**
 * Hides the secrets that text marks as such: the passwords and secret parameters of URLs anywhere in it, and the
 * secret fields of a form or JSON body. Text without `=`, `@` or `"` is never changed.
 */
export function redactText(text: string, redactor: Redactor): string {
  if (redactor.isOff) return text;
  let result = text.includes('=') ? redactParameters(text, redactor) : text;
  if (text.includes('@') && text.includes('://')) result = result.replace(URL_PASSWORD, `$1${REDACTED}@`);
  const first = text.charAt(0);
  if ((first !== '{' && first !== '[') || !JSON_START.test(text)) return result;
  return result.replace(JSON_MEMBER, (member: string, key: string, colon: string, value: string) =>
    redactor.hides(key, value.startsWith('"') ? value : 0) ? `"${key}"${colon}"${REDACTED}"` : member,
  );
}

/** Where the name before the `=` at `end` starts: after `?`, `&` or `#`, or with the text. Otherwise -1. */
function nameStart(text: string, end: number): number {
  for (let at = end - 1; at >= 0; at--) {
    const code = text.charCodeAt(at);
    if (code === 0x3f || code === 0x26 || code === 0x23) return at + 1;
    if (code <= 0x22 || code === 0x3d || code === 0x2f || end - at > MAX_NAME_LENGTH) return -1;
  }
  return 0;
}

function valueEnd(text: string, start: number): number {
  VALUE_END.lastIndex = start;
  return (VALUE_END.exec(text) as RegExpExecArray).index;
}

function redactParameters(text: string, redactor: Redactor): string {
  // Only an encoded URL inside a value escapes the search for `=`.
  const encoded = text.includes('%') && /%3d/i.test(text);
  let result = '';
  let copied = 0;
  for (let at = text.indexOf('='); at >= 0; at = text.indexOf('=', at + 1)) {
    const start = nameStart(text, at);
    if (start < 0 || start === at) continue;
    const name = text.slice(start, at);
    if (!encoded && !redactor.hidesParameter(name, '')) continue;
    const end = valueEnd(text, at + 1);
    if (end > at + 1 && redactor.hidesParameter(name, text.slice(at + 1, end))) {
      result += text.slice(copied, at + 1) + REDACTED;
      copied = end;
    }
    at = end - 1;
  }
  return copied === 0 ? text : result + text.slice(copied);
}
