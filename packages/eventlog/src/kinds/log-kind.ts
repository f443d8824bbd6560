import { type Attributes, currentLogContext, type Value } from '@splitwatch/runtime';
import { CallData } from '../log/call-data.ts';
import type { Log } from '../log/log.ts';
import type { EventLogOptions } from '../log/log-options.ts';
import { connect, type Destination } from '../registry/destination.ts';
import { EventLog } from '../registry/event-log.ts';

/** What the kinds of log share: a log of their own, or a child of the one they were given. */
export abstract class LogKind {
  /** The log underneath, for more rules and for context. */
  readonly log: EventLog;

  protected constructor(
    kind: { owner: string; category: string; format: string },
    destination: Destination | EventLog,
    options: EventLogOptions | undefined,
  ) {
    const { owner, category, format } = kind;
    // Not `instanceof`: a registered log may come from another copy of splitwatch.
    if (typeof (destination as Partial<Log> | undefined)?.addRule === 'function') {
      if (options !== undefined)
        throw new TypeError(`${owner}: options go with a connection string or a writer, not a log.`);
      this.log = (destination as EventLog).child({ category });
    } else {
      this.log = new EventLog(options);
      this.log.category = options?.category ?? category;
      connect(owner, this.log, destination as Destination, { level: options?.level, format });
    }
  }

  ready(): Promise<void> {
    return this.log.ready();
  }

  flush(): Promise<void> {
    return this.log.flush();
  }

  /** A log that was passed in is only flushed. */
  close(): Promise<void> {
    return this.log.close();
  }
}

/** The user that the attributes name, or else the one of the current context. */
export function userName(log: Log, attributes: unknown): string | undefined {
  const context = currentLogContext();
  // A copy can be read without a getter running, and has its secrets hidden.
  const own = new CallData(log.pipeline.policy).read(attributes).attributes;
  if (own.user === null) return undefined;
  return nameOf(own.user ?? context?.attributes?.user ?? context?.ambient?.().user);
}

/** Text for a part of a message, whatever the caller passed. */
export function asText(log: Log, given: unknown): string {
  return new CallData(log.pipeline.policy).message(given);
}

/** A user is a name, a number, or an object with a name or id. */
function nameOf(user: Value | undefined): string | undefined {
  if (user === undefined || user === null) return undefined;
  if (typeof user !== 'object') return String(user);
  const record = user as Attributes;
  if (record.$type === 'undefined') return undefined;
  if (record.$type === 'bigint') return String(record.value);
  const { name, username, id } = (record.$type === 'object' ? record.props : record) as Attributes;
  return nameOf(name ?? username ?? id);
}
