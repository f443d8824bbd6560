const DIALECTS = ['postgresql', 'mysql', 'sqlite'] as const;
export type SqlDialect = (typeof DIALECTS)[number];

/** The dialect of a span's `system`, if it is one that the tokenizer knows. */
export function dialectOf(system: unknown): SqlDialect | undefined {
  return DIALECTS.find((dialect) => dialect === system);
}

export interface Token {
  /** `name` is a quoted identifier, and `symbol` is one character of punctuation or of an operator. */
  type: 'word' | 'name' | 'literal' | 'parameter' | 'symbol';
  text: string;
  /** A word in lower case, or a symbol. Empty for the others, so that no quoted text passes for a keyword. */
  key: string;
  /** White space or a comment came before it. */
  spaced: boolean;
}

/** A name without its quotes and case. */
export function bareName(name: string): string {
  return name.replace(/^["`[]|["`\]]$/g, '').toLowerCase();
}

export interface Tokens {
  tokens: Token[];
  /** The comments that start with `+`, which instruct the optimizer. Other comments are dropped. */
  hints: string[];
  /** A string, name or comment had no end. */
  unclosed: boolean;
}

const SPACE = /\s+/y;
const WORD = /[\w$\u0080-\uffff]+/y;
const NUMBER = /0x[\da-f_]+|0o[0-7_]+|0b[01_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?/iy;
const DOLLAR_TAG = /\$(?:[a-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/iy;
const LINE = /[^\r\n]*/y;
const LINE_TO_NEWLINE = /[^\n]*/y;
/** MySQL and MariaDB run what stands in such a comment. */
const CODE_COMMENT = /\/\*M?!\d{0,6}/y;
const PARAMETER: Record<SqlDialect, RegExp> = {
  postgresql: /\$\d+|\?/y,
  // The drivers fill in `:name` and `??` before the server sees them.
  mysql: /\?\??|:[a-z_]\w*/iy,
  sqlite: /\?\d*|[:@$][\w\u0080-\uffff]+/y,
};
/** What may stand right before a string's quote and belongs to it. */
const STRING_PREFIX: Record<SqlDialect, RegExp> = {
  postgresql: /(?:[ebxn]|u&)(?=')/iy,
  mysql: /(?:[bxn]|_[a-z\d]{1,16})(?=')/iy,
  sqlite: /x(?=')/iy,
};
/** After these, MySQL's `"…"` can only be a name, as it is in the mode ANSI_QUOTES. */
const BEFORE_A_NAME = new Set(['from', 'join', 'into', 'update', 'table', '.']);

/** Splits SQL into tokens by the dialect's own rules for strings, names and comments, in one pass. */
export function tokenize(sql: string, dialect: SqlDialect): Tokens {
  const tokens: Token[] = [];
  const hints: string[] = [];
  const mysql = dialect === 'mysql';
  const postgres = dialect === 'postgresql';
  let unclosed = false;
  let inCodeComment = false;
  let spaced = false;
  let at = 0;

  /** Where a match at the current place ends, or 0. */
  const match = (pattern: RegExp): number => {
    pattern.lastIndex = at;
    return pattern.test(sql) ? pattern.lastIndex : 0;
  };
  const noEnd = (): number => {
    unclosed = true;
    return sql.length;
  };
  const after = (mark: string, from: number): number => {
    const found = sql.indexOf(mark, from);
    return found < 0 ? noEnd() : found + mark.length;
  };
  const quoted = (from: number, backslashes: boolean): number => {
    const quote = sql[from];
    for (let index = from + 1; index < sql.length; index++) {
      if (backslashes && sql[index] === '\\') index++;
      else if (sql[index] === quote && sql[++index] !== quote) return index;
    }
    return noEnd();
  };
  const nestedComment = (): number => {
    for (let index = at + 2, depth = 1; index < sql.length; index++) {
      const step = sql.startsWith('/*', index) ? 1 : sql.startsWith('*/', index) ? -1 : 0;
      if (step !== 0) index++;
      depth += step;
      if (depth === 0) return index + 1;
    }
    return noEnd();
  };
  const blockComment = (): number => {
    const code = mysql ? match(CODE_COMMENT) : 0;
    inCodeComment ||= code > 0;
    const end = code || (postgres ? nestedComment() : after('*/', at + 2));
    if (sql[at + 2] === '+') hints.push(sql.slice(at, end));
    return end;
  };
  /** Where the white space or comment at the current place ends, or 0. */
  const gap = (char: string): number => {
    if (char === '/' && sql[at + 1] === '*') return blockComment();
    if (inCodeComment && sql.startsWith('*/', at)) {
      inCodeComment = false;
      return at + 2;
    }
    // In MySQL, `1--1` is a subtraction.
    const dashes = char === '-' && sql[at + 1] === '-' && !(mysql && sql.charCodeAt(at + 2) > 32);
    if (dashes || (mysql && char === '#')) return match(postgres ? LINE : LINE_TO_NEWLINE);
    return char <= ' ' || char > '~' ? match(SPACE) : 0;
  };
  const next = (char: string): [Token['type'], number] => {
    if (char === "'") return ['literal', quoted(at, mysql)];
    if (char === '"') {
      const end = quoted(at, mysql);
      const isName = !mysql || sql[end] === '.' || BEFORE_A_NAME.has(tokens.at(-1)?.key ?? '');
      return [isName ? 'name' : 'literal', end];
    }
    if (char === '`' && !postgres) return ['name', quoted(at, false)];
    if (char === '[' && dialect === 'sqlite') return ['name', after(']', at)];
    const tag = postgres && char === '$' ? match(DOLLAR_TAG) : 0;
    if (tag > 0) return ['literal', after(sql.slice(at, tag), tag)];
    const parameter = '?$:@'.includes(char) ? match(PARAMETER[dialect]) : 0;
    if (parameter > 0) return ['parameter', parameter];
    const word = match(WORD);
    const number = char <= '9' ? match(NUMBER) : 0;
    // A MySQL name may start with digits, as in `2fa_codes` and `shop.2fa_codes`.
    const qualifies = char === '.' && !spaced && /^(?:word|name)$/.test(tokens.at(-1)?.type ?? '');
    if (number > 0 && number >= word && !qualifies) return ['literal', number];
    if (word === 0) return ['symbol', at + 1];
    const prefix = sql[word] === "'" || sql[word] === '&' ? match(STRING_PREFIX[dialect]) : 0;
    return prefix > 0 ? ['literal', quoted(prefix, mysql || char === 'e' || char === 'E')] : ['word', word];
  };

  while (at < sql.length) {
    const char = sql[at] as string;
    const skipped = gap(char);
    if (skipped > 0) {
      at = skipped;
      spaced = true;
      continue;
    }
    const [type, end] = next(char);
    const text = sql.slice(at, end);
    tokens.push({ type, text, key: type === 'word' ? text.toLowerCase() : type === 'symbol' ? text : '', spaced });
    spaced = false;
    at = end;
  }
  return { tokens, hints, unclosed };
}
