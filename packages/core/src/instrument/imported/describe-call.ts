import type { Attributes, Snapshot } from '@splitwatch/runtime';
import { dialectOf, type SqlDescription, withParameters } from '../../findings/sql/describe-sql.ts';
import { endpointName, MAX_URL_BYTES } from '../outgoing/outgoing-calls.ts';
import { type Database, describeDatabase } from '../queries/database.ts';
import { fingerprint } from '../queries/fingerprint.ts';
import { MAX_SQL_BYTES } from '../queries/query-recording.ts';
import { commandName } from '../queries/redis-command.ts';
import type { Statements } from '../queries/statements.ts';
import type { ForeignCall } from './foreign-span.ts';

/** A foreign call, as we would have recorded it ourselves. */
export interface CallSpan {
  name: string;
  group: string;
  attributes: Attributes;
  statement?: SqlDescription;
}

/** A placeholder, or a literal that was masked. */
const HIDDEN_VALUE = /\?|\$\d|(?<![:\w])[:@$]\w/;
/** Several instrumentations cut a statement at about a thousand characters. */
const MAYBE_CUT_FROM = 1000;

/** Undefined for a command that we leave out, such as a PING. `name` is the foreign span's own. */
export function describeCall(
  call: ForeignCall,
  name: string,
  snapshot: Snapshot,
  statements: Statements,
): CallSpan | undefined {
  if (call.type === 'http') {
    const url = snapshot.policy.redactor.redactUrl(call.url);
    const attributes: Attributes = { method: snapshot.text(call.method), url: snapshot.text(url, MAX_URL_BYTES) };
    if (call.status !== undefined) attributes.status = call.status;
    return { name: endpointName(call.method, url), group: 'http', attributes };
  }
  const { system, host, port, database, user } = call;
  const attributes: Attributes = {
    ...describeDatabase(system as Database['system'], { host, port, database, session: user }),
  };
  if (call.type === 'command') {
    if (system !== 'redis') return { name, group: system === 'memcached' ? 'cache' : 'db', attributes };
    // In place of arguments that they hide, the instrumentations put a `?` or a note in brackets.
    const [command, ...args] = (call.text ?? name).split(' ', 8);
    const known = commandName(
      command,
      args.map((arg) => (/^[?[]/.test(arg) ? 0 : arg)),
    );
    return known === undefined ? undefined : { name: known, group: 'cache', attributes };
  }

  const { text } = call;
  const { description, hash } = statements.get(text, dialectOf(system));
  // Some instrumentations write the parameters into the text.
  const shown = system === 'mysql' ? description.shape : text;
  attributes.sql = snapshot.text(shown, Math.max(MAX_SQL_BYTES, snapshot.policy.maxData));
  const values = call.values ?? (HIDDEN_VALUE.test(text) ? undefined : []);
  const identity =
    values && text.length < MAYBE_CUT_FROM ? fingerprint(`${attributes.pool} ${hash}`, values) : undefined;
  if (identity !== undefined) {
    attributes.fingerprint = identity;
    const { shape, withoutPage } = description;
    const series = withoutPage && fingerprint(`${attributes.pool} ${shape}`, withoutPage(values));
    if (series !== undefined) attributes.series = series;
  }
  return { name: description.shape, group: 'db', attributes, statement: withParameters(description, values) };
}
