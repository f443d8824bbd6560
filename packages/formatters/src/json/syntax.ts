import { endOfString, placeIn } from './limits.ts';

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const CUT_SHORT = 'it ends too early, so it may have been cut short';

type Expected = 'a value' | 'a key in double quotes' | 'a colon' | 'a comma or a closing bracket';

/**
 * Says what is wrong with text that `JSON.parse` refused, and where. The engine's own message often has no position,
 * differs between releases, and quotes the file, which may be one with secrets that was passed by mistake.
 */
export function explainSyntax(text: string): string {
  const closers: string[] = [];
  let expected: Expected = 'a value';
  let justOpened = false;
  for (let at = skip(SPACE, text, 0); at < text.length; at = skip(SPACE, text, at)) {
    const char = text[at];
    const afterValue: boolean = expected === 'a comma or a closing bracket';
    let next = at + 1;
    if (afterValue && closers.length === 0) return `more text follows the JSON, at ${placeIn(text, at)}`;
    if (char === closers.at(-1) && (afterValue || justOpened)) {
      closers.pop();
      expected = 'a comma or a closing bracket';
    } else if (char === ',' && afterValue) {
      expected = closers.at(-1) === '}' ? 'a key in double quotes' : 'a value';
    } else if (char === ':' && expected === 'a colon') {
      expected = 'a value';
    } else if (char === '"' && !afterValue && expected !== 'a colon') {
      next = endOfString(text, at) + 1;
      if (next > text.length) return CUT_SHORT;
      if (!isJson(text.slice(at, next))) return `a string has a bad escape or a line break, at ${placeIn(text, at)}`;
      expected = expected === 'a value' ? 'a comma or a closing bracket' : 'a colon';
    } else if ((char === '{' || char === '[') && expected === 'a value') {
      closers.push(char === '{' ? '}' : ']');
      expected = char === '{' ? 'a key in double quotes' : 'a value';
    } else {
      next = expected === 'a value' ? skip(SCALAR, text, at) : at;
      if (next === at) return `expected ${expected} at ${placeIn(text, at)}`;
      expected = 'a comma or a closing bracket';
    }
    justOpened = char === '{' || char === '[';
    at = next;
  }
  return CUT_SHORT;
}

function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
