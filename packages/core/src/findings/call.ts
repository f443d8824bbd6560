import type { Span } from '@splitwatch/formatters';
import { describeSql, dialectOf, type SqlDescription } from './sql/describe-sql.ts';

/** A finished query or outgoing call, as the rules see it. */
export interface Call
  extends Pick<Span, 'id' | 'name' | 'start' | 'duration' | 'attributes' | 'location' | 'callers' | 'error'> {
  statement?: SqlDescription | undefined;
}

export function endOf(call: Call): number {
  return call.start + call.duration;
}

/** What follows a redirect or a failure is its next hop or a retry, and had to wait. */
export function succeeded(call: Call): boolean {
  const status = call.attributes?.status;
  return call.error === undefined && (typeof status !== 'number' || status < 300 || status === 304);
}

/** Undefined for a call that is no SQL query. */
export function statementOf({ statement, attributes }: Call): SqlDescription | undefined {
  if (statement !== undefined || typeof attributes?.sql !== 'string') return statement;
  const { sql, system } = attributes;
  return describeSql(sql, dialectOf(system));
}

/** Equal for queries that go to one database. */
export function databaseOf({ attributes = {} }: Call): string {
  return `${attributes.pool} ${attributes.host} ${attributes.port} ${attributes.database}`;
}

/** The call's place and those of its callers. That of a shorter stack is a prefix of that of a longer one. */
export function stackKey({ location, callers = [] }: Call): string {
  return (location ? [location, ...callers] : [])
    .map(({ file, line, column }) => `${file}:${line}:${column}\n`)
    .join('');
}
