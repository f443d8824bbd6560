import { isValue } from './literals.ts';
import type { Token } from './tokens.ts';

/** Gives a query's values, from its text and its parameters, apart from those that say which page is wanted. */
export type WithoutPage = (parameters: unknown) => unknown[];

const PAGE_WORDS = /^(?:limit|offset|first|next)$/;

/** The indexes of the values after LIMIT, OFFSET or FETCH, and of the bounds of ranges, as in `(a, b) > (?, ?)`. */
function pageValues(tokens: Token[]): Set<number> {
  const found = new Set<number>();
  let limited = false;
  for (const [index, { key }] of tokens.entries()) {
    const limits = PAGE_WORDS.test(key);
    // Not `<>`, `->` or `@>`.
    const compares = (key === '<' || key === '>') && !/^[-<>@#]$/.test(tokens[index - 1]?.key ?? '');
    if (!limits && !compares) continue;
    let at = index + (tokens[index + 1]?.key === '=' ? 2 : 1);
    if (tokens[at]?.key === '(') at++;
    for (; isValue(tokens[at]); at += 2) {
      found.add(at);
      limited ||= limits;
      if (tokens[at + 1]?.key !== ',') break;
    }
  }
  return limited ? found : new Set();
}

/** The values that a bounded column is also said to equal, as in the keyset `a > ? OR (a = ? AND id > ?)`. */
function tieBreaks(tokens: Token[], bounds: Set<number>): number[] {
  const columnOf = (index: number): string | undefined => tokens[index - 2]?.text;
  const ranged = new Set([...bounds].map(columnOf));
  return [...tokens.keys()].filter(
    (index) => isValue(tokens[index]) && tokens[index - 1]?.key === '=' && ranged.has(columnOf(index)),
  );
}

/** Undefined for a query that has no LIMIT, OFFSET or FETCH. */
export function pagingOf(tokens: Token[]): WithoutPage | undefined {
  const page = pageValues(tokens);
  if (page.size === 0) return undefined;
  for (const index of tieBreaks(tokens, page)) page.add(index);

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
