import type { Attributes } from '@splitwatch/runtime';
import { dialectOf, listLength } from '../../findings/sql/describe-sql.ts';
import type { CallDescription } from '../automatic-span.ts';
import { type Database, databaseKey } from './database.ts';
import { fingerprint, UNKNOWN_VALUES } from './fingerprint.ts';
import { Statements } from './statements.ts';

export interface Query {
  sql: unknown;
  values?: unknown;
  /** The driver has written the parameters into `sql`. */
  spliced?: boolean;
  /** Another tracer reported it, and may have cut the text, masked its literals or left out the parameters. */
  reported?: boolean;
}

const MAX_SQL_BYTES = 4096;
/** A placeholder, or a literal that was masked. */
const HIDDEN_VALUE = /\?|\$\d|(?<![:\w]|: )[:@$] ?\w/;
/** Several instrumentations cut a statement at about a thousand characters. */
const MAYBE_CUT_FROM = 1000;

const statements = /* @__PURE__ */ new Statements();

/** Describes an SQL query. With `keepValues`, its span holds the parameters. Undefined where the SQL is no text. */
export function sqlCall(query: Query, database: Database, keepValues: boolean): CallDescription | undefined {
  const { sql, values, spliced, reported } = query;
  if (typeof sql !== 'string') return undefined;
  const { description, hash } = statements.get(sql, dialectOf(database.system));
  const { shape, name, code, effect, takesList, pageOf } = description;
  const detail: CallDescription['detail'] = (snapshot) => {
    const shown = spliced && !keepValues ? shape : sql;
    const attributes: Attributes = {
      sql: snapshot.text(shown, Math.max(MAX_SQL_BYTES, snapshot.policy.maxData)),
      ...database,
    };
    const hasValues = values !== UNKNOWN_VALUES && !(reported && values === undefined && HIDDEN_VALUE.test(code));
    const mayBeCut = reported && sql.length >= MAYBE_CUT_FROM;
    if (keepValues && hasValues && values !== undefined) attributes.parameters = snapshot.value(values);
    const identity = hasValues && !mayBeCut ? fingerprint(`${database.pool} ${hash}`, values ?? []) : undefined;
    const page = identity === undefined ? undefined : pageOf?.(values);
    const series = page && fingerprint(`${database.pool} ${shape}`, page.others);
    if (identity !== undefined) attributes.fingerprint = identity;
    if (series !== undefined) attributes.series = series;
    // Without its parameters, a query with a LIMIT cannot be told from a page.
    const mayBePage = pageOf !== undefined && identity === undefined;
    const unmergeable = mayBePage || description.unmergeable;
    const items = listLength(description, values);
    const facts = { effect, database: databaseKey(database), identity, series, takesList, items, unmergeable };
    return { attributes, facts: page === undefined ? facts : { ...facts, position: page.position } };
  };
  return { kind: 'query', name, group: 'db', detail };
}
