import { isValue } from './literals.ts';
import type { Token } from './tokens.ts';

/** Gives a query's values, from its text and its parameters, apart from those that say which page is wanted. */
export type WithoutPage = (parameters: unknown) => unknown[];

const PAGE_WORDS = /^(?:limit|offset|first|next)$/;
const AGGREGATES = /^(?:count|sum|avg|min|max)$/;
/** How far into a bound's brackets to read, which keeps the work linear. */
const MAX_BOUND_TOKENS = 100;

/** The indexes of the values in the operand that starts at `start`: `?`, `(?, ?)`, `cast(? as uuid)` or a subquery. */
function operandValues(tokens: Token[], start: number): number[] {
  // A function's name, or a type's as in `timestamp '…'`.
  const first = tokens[start]?.type === 'word' ? start + 1 : start;
  const values: number[] = [];
  for (let at = first, depth = 0; at < first + MAX_BOUND_TOKENS; at++) {
    const key = tokens[at]?.key;
    if (isValue(tokens[at])) values.push(at);
    depth += key === '(' ? 1 : key === ')' ? -1 : 0;
    if (depth <= 0) break;
  }
  return values;
}

/** Those after LIMIT, OFFSET or FETCH, also in MySQL's `LIMIT ?, ?`. */
function limitValues(tokens: Token[]): number[] {
  return tokens.flatMap(({ key }, index) => {
    if (!PAGE_WORDS.test(key) || tokens[index + 1]?.type === 'word') return [];
    const hasTwo = key === 'limit' && tokens[index + 2]?.key === ',';
    return [...operandValues(tokens, index + 1), ...(hasTwo ? operandValues(tokens, index + 3) : [])];
  });
}

/** A column's comparison with values. */
interface Comparison {
  column: string | undefined;
  operator: string;
  values: number[];
}

function comparisons(tokens: Token[]): Comparison[] {
  const found = tokens.flatMap(({ key: operator }, index): Comparison[] => {
    const column = tokens[index - 1]?.text;
    if (operator === 'between') {
      const and = tokens.slice(index, index + MAX_BOUND_TOKENS).findIndex(({ key }) => key === 'and');
      return [
        { column, operator: '>', values: operandValues(tokens, index + 1) },
        { column, operator: '<', values: operandValues(tokens, index + and + 1) },
      ];
    }
    // Not `<>`, `->`, `@>` or `!=`, nor the second half of `>=`.
    if (!/^[<>=]$/.test(operator) || /^[-<>@#!]$/.test(column ?? '')) return [];
    return [{ column, operator, values: operandValues(tokens, index + (tokens[index + 1]?.key === '=' ? 2 : 1)) }];
  });
  return found.filter(({ values }) => values.length > 0);
}

/** Whether it takes the rows between two bounds. Sums for one range after another could be one GROUP BY. */
function takesSlice(tokens: Token[], bounds: Comparison[]): boolean {
  const fromBelow = new Set(bounds.filter(({ operator }) => operator === '>').map(({ column }) => column));
  return (
    bounds.some(({ operator, column }) => operator === '<' && fromBelow.has(column)) &&
    !tokens.some(({ key }, index) => AGGREGATES.test(key) && tokens[index + 1]?.key === '(')
  );
}

/** Undefined for a query that has no LIMIT, OFFSET or FETCH, and takes no slice. */
export function pagingOf(tokens: Token[]): WithoutPage | undefined {
  const limits = limitValues(tokens);
  const compared = comparisons(tokens);
  const bounds = compared.filter(({ operator }) => operator !== '=');
  if (limits.length === 0 && !takesSlice(tokens, bounds)) return undefined;
  // A bounded column may also be said to equal a value, as in the keyset `a > ? OR (a = ? AND id > ?)`.
  const bounded = new Set(bounds.map(({ column }) => column));
  const page = new Set([...limits, ...compared.flatMap(({ column, values }) => (bounded.has(column) ? values : []))]);

  const literals: string[] = [];
  const keys: (string | number)[] = [];
  let position = 0;
  for (const [index, { type, text }] of tokens.entries()) {
    if (type === 'literal' && !page.has(index)) literals.push(text);
    if (type !== 'parameter') continue;
    const key = /^\?+$/.test(text) ? position++ : /^.\d+$/.test(text) ? Number(text.slice(1)) - 1 : text;
    if (!page.has(index)) keys.push(key);
  }
  return (parameters) => [literals, keys.map((key) => parameter(parameters, key))];
}

function parameter(parameters: unknown, key: string | number): unknown {
  if (typeof key === 'number') return Array.isArray(parameters) ? parameters[key] : parameters;
  const named: Record<string, unknown> = Object(Array.isArray(parameters) ? parameters[0] : parameters);
  return named[key] ?? named[key.slice(1)];
}
