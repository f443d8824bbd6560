import { type Comparison, comparisonsOf, operandValues } from './comparisons.ts';
import { bareName, type Token } from './tokens.ts';

/** One run of a query that may fetch a page of a longer result. */
interface Page {
  /** Its values, from its text and its parameters, apart from those that say which page is wanted. */
  others: unknown[];
  /** Where it starts, if that is a number or a date. A later page has a greater position. */
  position?: number | undefined;
}

/** Undefined where the parameters show that this run is no page. */
export type PageOf = (parameters: unknown) => Page | undefined;

const AGGREGATES = /^(?:count|sum|avg|min|max)$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:$|[T ]\d)/;

/** The indexes of the values after LIMIT or FETCH, and after OFFSET. MySQL's `LIMIT ?, ?` has the offset first. */
function limitsOf(tokens: Token[]): { sizes: number[]; offsets: number[] } {
  const sizes: number[] = [];
  const offsets: number[] = [];
  for (const [index, { key }] of tokens.entries()) {
    if (!/^(?:limit|offset|first|next)$/.test(key) || tokens[index + 1]?.type === 'word') continue;
    const hasBoth = key === 'limit' && tokens[index + 2]?.key === ',';
    (key === 'offset' || hasBoth ? offsets : sizes).push(...operandValues(tokens, index + 1));
    if (hasBoth) sizes.push(...operandValues(tokens, index + 3));
  }
  return { sizes, offsets };
}

/** The columns that are bounded from both sides. */
function slicedColumns(bounds: Comparison[]): Set<string> {
  const fromBelow = new Set(bounds.flatMap(({ operator, column }) => (operator === '>' ? column : [])));
  return new Set(bounds.flatMap(({ operator, column }) => (operator === '<' && fromBelow.has(column) ? column : [])));
}

/** The bound at which the sorted rows start: `id > ?` with `ORDER BY id`, or `day < ?` with `ORDER BY day DESC`. */
function startingBound(tokens: Token[], bounds: Comparison[]): Comparison | undefined {
  let at = tokens.findLastIndex(({ key }, index) => key === 'by' && tokens[index - 1]?.key === 'order') + 1;
  if (at === 0) return undefined;
  while (tokens[at + 1]?.key === '.') at += 2;
  const sorted = bareName(tokens[at]?.text ?? '');
  const direction = tokens[at + 1]?.key === 'desc' ? '<' : '>';
  // TypeORM sorts by an alias, such as `rate_day`.
  return bounds.find(({ column, operator }) => operator === direction && `_${sorted}`.endsWith(`_${column}`));
}

/**
 * Whether the bounds, with `LIMIT 1`, look up the row that holds at a given point. `day <= ? ORDER BY day DESC` does,
 * since as paging it would fetch the same row for ever. So does `since <= ? AND until > ?` with no order.
 */
function looksUpPoint(tokens: Token[], bounds: Comparison[], start: Comparison | undefined): boolean {
  if (start !== undefined) return bounds.every(({ operator, inclusive }) => inclusive || operator !== start.operator);
  const isRange =
    bounds.length === 2 && new Set(bounds.flatMap(({ column, operator }) => [column, operator])).size === 4;
  return isRange && !tokens.some(({ key }) => key === 'order');
}

/** For each literal and placeholder, by the index of its token, a function that reads its value. */
function valueReaders(tokens: Token[]): Map<number, (parameters: unknown) => unknown> {
  const readers = new Map<number, (parameters: unknown) => unknown>();
  let position = 0;
  for (const [index, { type, text }] of tokens.entries()) {
    if (type === 'literal') readers.set(index, () => text);
    if (type !== 'parameter') continue;
    const key = /^\?+$/.test(text) ? position++ : /^.\d+$/.test(text) ? Number(text.slice(1)) - 1 : text;
    readers.set(index, (parameters) => parameter(parameters, key));
  }
  return readers;
}

function parameter(parameters: unknown, key: string | number): unknown {
  if (typeof key === 'number') return Array.isArray(parameters) ? parameters[key] : parameters;
  const named: Record<string, unknown> = Object(Array.isArray(parameters) ? parameters[0] : parameters);
  return named[key] ?? named[key.slice(1)];
}

/** NaN for other text, whose order only the database knows. */
function toNumber(value: unknown): number {
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  if (value instanceof Date) return value.getTime();
  if (typeof value !== 'string' || value.length > 40) return Number.NaN;
  const text = value.replaceAll("'", '');
  return ISO_DATE.test(text) ? Date.parse(text) : /^-?[\d.]+$/.test(text) ? Number(text) : Number.NaN;
}

/** Undefined for a query that has no LIMIT, OFFSET or FETCH, and takes no slice. */
export function pagingOf(tokens: Token[]): PageOf | undefined {
  const { sizes, offsets } = limitsOf(tokens);
  const compared = comparisonsOf(tokens);
  const bounds = compared.filter(({ operator }) => operator !== '=');
  const sliced = slicedColumns(bounds);
  // Sums for one slice after another could be one GROUP BY.
  const sums = tokens.some(({ key }, index) => tokens[index + 1]?.key === '(' && AGGREGATES.test(key));
  if (sizes.length + offsets.length === 0 && (sliced.size === 0 || sums)) return undefined;

  // A bounded column may also be said to equal a value, as in the keyset `a > ? OR (a = ? AND id > ?)`.
  const bounded = new Set(bounds.map(({ column }) => column));
  const keyset = compared.flatMap(({ column, values }) => (bounded.has(column) ? values : []));
  const choosesPage = new Set([...sizes, ...offsets, ...keyset]);
  const readers = valueReaders(tokens);
  const others = [...readers].flatMap(([index, read]) => (choosesPage.has(index) ? [] : read));

  const start = startingBound(tokens, bounds);
  const isPoint = sizes.length > 0 && looksUpPoint(tokens, bounds, start);
  const cursor = start === undefined || sliced.has(start.column) ? undefined : plainValue(tokens, start);
  const direction = start?.operator === '<' ? -1 : 1;

  return (parameters) => {
    const numberAt = (index: number): number => toNumber(readers.get(index)?.(parameters));
    const skipsRows = offsets.some((index) => numberAt(index) !== 0);
    if (isPoint && !skipsRows && sizes.every((index) => numberAt(index) === 1)) return undefined;
    const position = cursor === undefined || skipsRows ? Number.NaN : direction * numberAt(cursor);
    return { others: others.map((read) => read(parameters)), position: Number.isNaN(position) ? undefined : position };
  };
}

/** The index of a bound's value, unless a subquery stands in between, as in Prisma's `name >= (SELECT name … id = ?)`. */
function plainValue(tokens: Token[], { values: [index = 0] }: Comparison): number | undefined {
  const before = tokens.slice(Math.max(0, index - 4), index).map(({ key }) => key);
  return /[<>]=?(?:cast\(|date|timestamp|timestamptz)?$/.test(before.join('')) ? index : undefined;
}
