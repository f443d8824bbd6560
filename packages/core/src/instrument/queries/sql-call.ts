import type { Attributes } from '@splitwatch/runtime';
import { dialectOf, isBatch } from '../../findings/sql/describe-sql.ts';
import type { CallDescription } from '../automatic-span.ts';
import { type Database, databaseKey } from './database.ts';
import { fingerprint, UNKNOWN_VALUES } from './fingerprint.ts';
import { Statements } from './statements.ts';

export interface Query {
  sql: unknown;
  values?: unknown;
  /** The driver has written the parameters into `sql`. */
  spliced?: boolean;
  /** `sql` may be only the start of the statement, so equal texts prove nothing. */
  mayBeCut?: boolean;
}

const MAX_SQL_BYTES = 4096;

const statements = /* @__PURE__ */ new Statements();

/** Describes an SQL query. With `keepValues`, its span holds the parameters. Undefined where the SQL is no text. */
export function sqlCall(query: Query, database: Database, keepValues: boolean): CallDescription | undefined {
  const { sql, values, spliced, mayBeCut } = query;
  if (typeof sql !== 'string') return undefined;
  const { description, hash } = statements.get(sql, dialectOf(database.system));
  const { shape, effect, withoutPage } = description;
  const detail: CallDescription['detail'] = (snapshot) => {
    const shown = spliced && !keepValues ? shape : sql;
    const attributes: Attributes = {
      sql: snapshot.text(shown, Math.max(MAX_SQL_BYTES, snapshot.policy.maxData)),
      ...database,
    };
    const hasValues = values !== UNKNOWN_VALUES;
    if (keepValues && hasValues && values !== undefined) attributes.parameters = snapshot.value(values);
    const identity = hasValues && !mayBeCut ? fingerprint(`${database.pool} ${hash}`, values ?? []) : undefined;
    const series = identity && withoutPage && fingerprint(`${database.pool} ${shape}`, withoutPage(values));
    if (identity !== undefined) attributes.fingerprint = identity;
    if (series !== undefined) attributes.series = series;
    // Without its parameters, a query with a LIMIT cannot be told from a page.
    const mayBePage = withoutPage !== undefined && identity === undefined;
    const unmergeable = mayBePage || description.unmergeable || isBatch(shape, values);
    return { attributes, facts: { effect, database: databaseKey(database), identity, series, unmergeable } };
  };
  return { kind: 'query', name: shape, group: 'db', detail };
}
