/** Quoted text, a word, or a sign that nests or separates. */
const TOKEN = /'[^']*'?|"[^"]*"?|`[^`]*`?|[\w$]+|[,()[\]]/g;
const FEWEST_LEFT_OUT = 4;
/** A query up to this long is shown whole. */
const SHORT = 80;
const JOIN_WORD = /^(?:left|right|full|inner|cross|natural|join)$/;
const AFTER_JOINS = /^(?:where|group|order|limit|union|having)$/;

/** The columns of a SELECT that are being read: where they begin in the kept text, and how many there are so far. */
interface List {
  start: number;
  columns: number;
}

/** Puts `…` for each SELECT's columns, if they are many. An ORM lists them all, and they would hide the FROM and WHERE. */
export function withoutColumnLists(sql: string): string {
  const kept: string[] = [];
  const outer: (List | undefined)[] = [];
  let list: List | undefined;
  let [copied, previous] = [0, ''];
  for (const { 0: token, index } of sql.matchAll(TOKEN)) {
    const word = token.toLowerCase();
    kept.push(sql.slice(copied, index));
    // `IS DISTINCT FROM` is a comparison.
    if (word === 'from' && list !== undefined && previous !== 'distinct') {
      if (list.columns >= FEWEST_LEFT_OUT) kept.splice(list.start, Infinity, ' … ');
      list = undefined;
    }
    kept.push(token);
    [copied, previous] = [index + token.length, word];
    if (word === 'select') list = { start: kept.length, columns: 1 };
    else if (word === ',' && list !== undefined) list.columns++;
    else if (word === ')' || word === ']') list = outer.pop();
    else if (word === '(' || word === '[') {
      outer.push(list);
      list = undefined;
    }
  }
  return kept.join('') + sql.slice(copied);
}

/** Puts `JOIN …` for the outermost query's joins. */
function withoutJoins(sql: string): string {
  let depth = 0;
  let start: number | undefined;
  let isPastFrom = false;
  for (const { 0: token, index } of sql.matchAll(TOKEN)) {
    const word = token.toLowerCase();
    if (word === '(' || word === ')') depth += word === '(' ? 1 : -1;
    if (depth > 0) continue;
    if (AFTER_JOINS.test(word)) return start === undefined ? sql : `${sql.slice(0, start)}JOIN … ${sql.slice(index)}`;
    isPastFrom ||= word === 'from';
    if (isPastFrom && JOIN_WORD.test(word)) start ??= index;
  }
  return sql;
}

/** A long query as `SELECT … FROM t WHERE …`, for a line of a report. Other text stays as it is. */
export function shortSql(text: string): string {
  if (text.length <= SHORT || !/^[\s(]*(?:select|with)\b/i.test(text)) return text;
  const shorter = withoutColumnLists(text);
  return shorter.length <= 2 * SHORT ? shorter : withoutJoins(shorter);
}
