import type { ForeignSpan } from '../../scope/foreign-span.ts';
import type { Recorder } from '../../scope/recorder.ts';
import type { CallDescription } from '../automatic-span.ts';
import { httpCall } from '../outgoing/outgoing-calls.ts';
import { describeDatabase } from '../queries/database.ts';
import { isHousekeeping } from '../queries/mongodb/mongodb-call.ts';
import { redisCall } from '../queries/redis-command.ts';
import { sqlCall } from '../queries/sql-call.ts';

/** A foreign span's call, as we would have recorded it ourselves. Undefined if it is none, or one such as a PING. */
export function describeCall({ call, name }: ForeignSpan, recorder: Recorder): CallDescription | undefined {
  if (call === undefined) return undefined;
  if (call.type === 'http') return httpCall(call.method, recorder.redactUrl(call.url), call.status);
  const { system, host, port, user } = call;
  const database = describeDatabase(system, { host, port, database: call.database, session: user });
  if (call.type === 'sql') {
    // MySQL's instrumentations write the parameters into the text.
    const query = { sql: call.text, values: call.values, spliced: system === 'mysql', reported: true };
    return sqlCall(query, database, false);
  }
  if (system === 'mongodb') {
    // Older instrumentations name a span `mongodb.find`, and newer ones `find users`.
    const command = name.replace(/^mongodb\./, '');
    if (isHousekeeping(command.replace(/ .*/s, ''))) return undefined;
    return { kind: 'query', name: command, group: 'db', detail: () => ({ attributes: { ...database } }) };
  }
  if (system !== 'redis') {
    const group = system === 'memcached' ? 'cache' : 'db';
    return { kind: 'command', name, group, detail: () => ({ attributes: { ...database } }) };
  }
  // In place of arguments that they hide, the instrumentations put a `?` or a note in brackets.
  const [command, ...args] = (call.text ?? name).split(' ', 8);
  const known = args.map((arg) => (/^[?[]/.test(arg) ? 0 : arg));
  return redisCall(command, known, database);
}
