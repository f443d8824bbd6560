// One line of source cannot be parsed by itself, so these rules err on the side of hiding too much.
import { redactText } from './redact-text.ts';
import { REDACTED, type Redactor } from './redaction.ts';

/** A quoted text, which may go on past the line's end; a number; a name; or a sign that nests or separates. */
const TOKEN = /(['"`])((?:\\.|(?!\1)[^\\])*)(\1?)|\d[\w.]*|[\p{L}_$][\p{L}\w$]*|[,;()[\]{}]/gu;
const STATEMENT = /^\s*(?:select|insert|replace|update|delete|merge|with|call|begin|commit|rollback)\b/i;
const NAME = /^[\w$-]+$/;
const QUOTED_VALUE = /([\w-]+)(['"`]?\s*[=:]+\s*\\?(['"`]))(?:\\.|(?!\3)[^\\])+/g;
const BARE_VALUE = /([\w-]+)(\s*[=:]\s*)(?![$?:@[/])[^\s;&,'"`\\]+/g;
const SCHEME_VALUE = /\b(Bearer|Basic) (?!\$\{)[\w.~+/=-]+/g;
/** What keys and tokens look like: a long run of letters and digits, mixed. */
const RANDOM_WORD = /(?=[a-z]*\d)(?=\d*[a-z])[a-z\d]{20,}/gi;

function hideNamed(text: string, pattern: RegExp, redactor: Redactor): string {
  return text.replace(pattern, (all: string, name: string, sign: string) =>
    redactor.isSecret(name) ? name + sign + REDACTED : all,
  );
}

/** For what is inside quotes or a comment, such as SQL or a connection string. */
function redactProse(text: string, redactor: Redactor): string {
  return hideNamed(redactText(text, redactor), BARE_VALUE, redactor).replace(SCHEME_VALUE, `$1 ${REDACTED}`);
}

/** Hides each literal that follows a secret's name, up to the comma or semicolon that ends that clause. */
function hideLiterals(line: string, redactor: Redactor): string {
  let depth = 0;
  /** `commas` is how many may still come within the clause: one in `setHeader('Authorization', '…')`. */
  let secret: { name: string; depth: number; commas: number } | undefined;
  return line.replace(TOKEN, (token: string, quote: string | undefined, content = '', close = '', at: number) => {
    if (/^[([{]$/.test(token)) depth++;
    else if (/^[)\]}]$/.test(token)) depth--;
    else if (token === ',' || token === ';') {
      if (secret !== undefined && depth <= secret.depth && secret.commas-- === 0) secret = undefined;
    } else if (quote === undefined && /^\d/.test(token)) {
      if (secret !== undefined && token.length > 2 && redactor.hides(secret.name, 0)) return REDACTED;
    } else if (quote === undefined) {
      if (secret === undefined && redactor.isSecret(token)) secret = { name: token, depth, commas: 0 };
    } else if (secret !== undefined && content !== '') {
      secret.commas = 0;
      return quote + REDACTED + close;
    } else {
      const commas = /^\s*,/.test(line.slice(at + token.length)) ? 1 : 0;
      if (NAME.test(content) && redactor.isSecret(content)) secret = { name: content, depth, commas };
      return quote + redactProse(content, redactor) + close;
    }
    return token;
  });
}

/** A line of source without the secrets that are written out in it. */
export function redactCode(line: string, redactor: Redactor): string {
  if (redactor.isOff) return line;
  // A quote in a regular expression, or a template that began on an earlier line, misleads the search for literals.
  const named = hideNamed(redactText(line, redactor), QUOTED_VALUE, redactor);
  return hideLiterals(named, redactor)
    .replace(/(?:^|\s)(?:\/\/|\/\*).*/, (comment) => redactProse(comment, redactor))
    .replace(RANDOM_WORD, REDACTED);
}

/** For a line that makes a query, whose values a profile never holds: hides all quoted text but the statement itself. */
export function withoutQuotedValues(line: string): string {
  return line.replace(TOKEN, (token: string, quote: string | undefined, content = '', close = '') => {
    if (quote === undefined || content === '') return token;
    if (!STATEMENT.test(content)) return quote + REDACTED + close;
    return quote + content.replace(/(\\?')[^']*'?/g, (_: string, mark: string) => mark + REDACTED + mark) + close;
  });
}
