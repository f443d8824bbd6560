import type { Token } from './tokens.ts';

const FEWEST_LEFT_OUT = 4;
const ELLIPSIS: Token = { type: 'symbol', text: '…', key: '', spaced: true };

/** The columns of a SELECT that are being read: where they begin among the kept tokens, and how many there are so far. */
interface List {
  start: number;
  columns: number;
}

/** Puts `…` for each SELECT's columns, if they are many. An ORM lists them all, and they would hide the FROM and WHERE. */
export function withoutColumnLists(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  const outer: (List | undefined)[] = [];
  let list: List | undefined;
  for (const token of tokens) {
    const { key } = token;
    // `IS DISTINCT FROM` is a comparison.
    if (key === 'from' && list !== undefined && kept.at(-1)?.key !== 'distinct') {
      if (list.columns >= FEWEST_LEFT_OUT) kept.splice(list.start, Infinity, ELLIPSIS);
      list = undefined;
    }
    kept.push(token);
    if (key === 'select') list = { start: kept.length, columns: 1 };
    else if (key === ',' && list !== undefined) list.columns++;
    else if (key === ')' || key === ']') list = outer.pop();
    else if (key === '(' || key === '[') {
      outer.push(list);
      list = undefined;
    }
  }
  return kept;
}
