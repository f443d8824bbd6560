import { withoutColumnLists } from '@splitwatch/runtime';
import type { Effect } from '../call.ts';
import { effectOf } from './effect.ts';
import { joinLiterals } from './literals.ts';
import { type PageOf, pagingOf } from './paging.ts';
import { shapeOf } from './shape.ts';
import { summaryOf } from './summary.ts';
import { type SqlDialect, type Tokens, tokenize } from './tokens.ts';

export { dialectOf, type SqlDialect } from './tokens.ts';

/** The rest of a longer statement is not read, so that a bulk insert costs a few milliseconds at most. */
const MAX_SQL_LENGTH = 65_536;
/** A span's name is cut at this length. */
const LONG_SHAPE = 512;
/** Where a whole list may be one parameter: an array to PostgreSQL, or one that mysql2 writes out. */
const LIST_PARAMETER = /\b(?:(?:any|unnest|in) ?\(\?|values ?\?)/i;
/** Besides `IN`, a list may be an array, or for composite keys a series of conditions or of queries. */
const LIST_WORDS = new Set(['any', 'unnest', 'or', 'union']);

export interface SqlDescription {
  /** The statement with `?` for each literal and placeholder, and one item for each list. */
  readonly shape: string;
  /** The shape, as a span's name. A long one lacks its columns. */
  readonly name: string;
  /** The statement without its comments, other than optimizer hints, and with even spacing. */
  readonly code: string;
  readonly effect: Effect;
  /** Several of these cannot well become one: it is a bulk statement already, or a placeholder stands for a table or column. */
  readonly unmergeable: boolean;
  /** The most rows of VALUES, or items of `IN (…)` or `ARRAY[…]`. */
  readonly longestList: number;
  /** It can serve several rows at once, as the query for the relations of a page's rows does. */
  readonly takesList: boolean;
  /** Given where the statement may fetch one page of a longer result. */
  readonly pageOf: PageOf | undefined;
}

/** With no dialect, the standard's rules are tried first, and MySQL's if a string then has no end. */
function tokensOf(sql: string, dialect: SqlDialect | undefined): Tokens {
  const first = tokenize(sql, dialect ?? (sql.includes('`') ? 'sqlite' : 'postgresql'));
  if (dialect !== undefined || !first.unclosed) return first;
  const second = tokenize(sql, 'mysql');
  return second.unclosed ? first : second;
}

/** Never throws, and takes time in proportion to the statement's length. */
export function describeSql(sql: string, dialect?: SqlDialect): SqlDescription {
  const cut = sql.length > MAX_SQL_LENGTH;
  const written = tokensOf(sql.slice(0, MAX_SQL_LENGTH), dialect);
  const tokens = joinLiterals(written.tokens);
  // Back to the end of a row or an item, so that the shape does not depend on where the cut fell.
  if (cut) tokens.length = tokens.findLastIndex(({ key }) => key === ')') + 1 || tokens.length;
  const { shape, longestList } = shapeOf(tokens);
  const name = shape.length > LONG_SHAPE ? withoutColumnLists(shape) : shape;
  const withCut = (text: string): string => (cut ? `${text.replace(/([([])[?, -]*$/, '$1?')} …` : text);
  const effect = effectOf(tokens);
  return {
    shape: withCut(shape),
    name: withCut(name),
    code: cut ? sql : [...written.hints, ...written.tokens.map(({ text }) => text)].join(' '),
    effect: cut && effect === 'read' ? 'volatile' : effect,
    unmergeable: cut || tokens.some(({ text }) => text === '??'),
    longestList,
    takesList: longestList > 0 || tokens.some(({ key }) => LIST_WORDS.has(key)),
    pageOf: pagingOf(tokens),
  };
}

/** What a statement does, and to which table, such as `SELECT orders`. Empty if it has no word. */
export function summarizeSql(sql: string, dialect?: SqlDialect): string {
  return summaryOf(tokensOf(sql.slice(0, MAX_SQL_LENGTH), dialect).tokens);
}

/** The length of one run's longest list, in its text or, as for `id = ANY($1)`, among its parameters. */
export function listLength({ shape, longestList }: SqlDescription, parameters: unknown): number {
  const lists = Array.isArray(parameters) ? parameters.filter(Array.isArray) : [];
  if (lists.length === 0 || !LIST_PARAMETER.test(shape)) return longestList;
  return lists.reduce((longest, { length }) => Math.max(longest, length), longestList);
}
