import type { EventLogOptions } from '../log/log-options.ts';
import type { Destination } from '../registry/destination.ts';
import type { EventLog } from '../registry/event-log.ts';
import { asText, LogKind, userName } from './log-kind.ts';

/**
 * A history for end users: what happened, when, and by whom. A file gets the `history` format.
 *
 * @example new HistoryLog('file:history.log').record('Account kim was created', { user: 'ada' });
 */
export class HistoryLog extends LogKind {
  constructor(destination: Destination | EventLog, options?: EventLogOptions) {
    super({ owner: 'HistoryLog', category: 'history', format: 'history' }, destination, options);
    this.record = this.record.bind(this);
  }

  /** Logs a notice, with "by" and the user added when the attributes or the current context name one. */
  record(event: string, attributes?: object): void {
    const user = userName(this.log, attributes);
    const text = asText(this.log, event);
    this.log.child(attributes).notice(user === undefined ? text : `${text} by ${user}`, { callDepth: 1 });
  }
}
