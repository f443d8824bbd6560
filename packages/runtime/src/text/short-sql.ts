/** Quoted text, a word, or a sign that nests or separates. */
const TOKEN = /'[^']*'?|"[^"]*"?|`[^`]*`?|[\w$]+|[,()[\]]/g;
const FEWEST_LEFT_OUT = 4;
/** A query up to this long is shown whole. */
const SHORT = 80;
const JOIN_START = /^(?:(?:left|right|full|inner|outer|cross|natural)\s+)*join\b/i;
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

/** Puts `JOIN …` for each query's joins. The text may have been cut off among them. */
function withoutJoins(sql: string): string {
  let [kept, copied, depth] = ['', 0, 0];
  /** The depth of the joins that are being left out. */
  let skipping: number | undefined;
  for (const { 0: token, index } of sql.matchAll(TOKEN)) {
    const word = token.toLowerCase();
    if (skipping === depth && (word === ')' || AFTER_JOINS.test(word))) {
      kept += word === ')' ? '' : ' ';
      [copied, skipping] = [index, undefined];
    } else if (skipping === undefined && JOIN_START.test(sql.slice(index, index + 30))) {
      kept += `${sql.slice(copied, index)}JOIN …`;
      skipping = depth;
    }
    if (word === '(' || word === ')') depth += word === '(' ? 1 : -1;
  }
  return skipping === undefined ? kept + sql.slice(copied) : kept;
}

/** A long query as `SELECT … FROM t WHERE …`, for a line of a report. Other text stays as it is. */
export function shortSql(text: string): string {
  if (text.length <= SHORT || !/^[\s(]*(?:select|with)\b/i.test(text)) return text;
  const shorter = withoutColumnLists(text);
  return shorter.length <= 2 * SHORT ? shorter : withoutJoins(shorter);
}
