const MAX_SQL_LENGTH = 8192;

/** One pass, so that a quote in a comment, or a dash in a string, is not mistaken for the start of the other. */
const TOKEN =
  /("[^"]*"|`[^`]*`)|(--[^\n]*|\/\*[\s\S]*?(?:\*\/|$))|'(?:[^'\\]|\\[\s\S]|'')*(?:'|\\?$)|\$(\w*)\$[\s\S]*?(?:\$\3\$|$)|[$?]\d+|(?<![\p{L}\p{N}_$])(?:0x[\da-f]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?)/giu;

/** A query without what varies between its runs: literals and placeholders become `?`, and lists of them one `?`. */
export function sqlShape(sql: string): string {
  return sql
    .slice(0, MAX_SQL_LENGTH)
    .replace(TOKEN, (_, identifier?: string, comment?: string) => identifier ?? (comment === undefined ? '?' : ' '))
    .replace(/\s+/g, ' ')
    .replace(/\( ?\?(?: ?, ?\?)* ?\)/g, '(?)')
    .replace(/\(\?\)(?: ?, ?\(\?\))+/g, '(?)')
    .replace(/ ?; ?$/, '')
    .trim();
}

/** Whether a shape reads data, changes it, or does neither, as BEGIN and SET do. */
export function sqlEffect(shape: string): 'read' | 'write' | 'none' {
  if (/^(begin|start|commit|end|rollback|savepoint|release|set|pragma|show|use)\b/i.test(shape)) return 'none';
  // These give another result each time, or are run for their effect.
  const volatile = /\b(insert|update|delete|nextval|random|rand|now|pg_sleep|sleep|uuid|gen_random_uuid)\b/i;
  return /^\(?(select|with|values|table)\b/i.test(shape) && !volatile.test(shape) ? 'read' : 'write';
}
